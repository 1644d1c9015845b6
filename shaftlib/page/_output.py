"""Sentences, tables, figures and warnings as the outputs of a cell."""

import base64
import io
import uuid
import warnings
from collections.abc import Callable, Mapping, Sequence
from typing import TYPE_CHECKING, Any

from shaftlib.checks import ShaftWarning
from shaftlib.page._markdown import literal, markdown_table
from shaftlib.page._session import gathered, session

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_PIXELS_PER_INCH = 100  # as laid out; the image holds more, for print and for sharp screens
_IMAGE_DPI = 170
_ABSENT: Any = object()
_show_other_warning = warnings.showwarning


def _display(data: dict[str, str], metadata: dict[str, Any], slot: str = "") -> None:
    """Show an output here, or in the place that `keep_room` holds for the slot."""
    if gathered:
        gathered[-1].append(metadata.get("shaftlib", {}))
        return
    from IPython.core.getipython import get_ipython
    from IPython.display import display

    if get_ipython() is None:
        print(data["text/plain"], end="\n\n")
    elif slot in session.slots:
        display(data, metadata=metadata, raw=True, display_id=session.slots[slot], update=True)
    else:
        display(data, metadata=metadata, raw=True)


def keep_room(slot: str, meanwhile: str = "") -> None:
    """Hold a place in this cell for an output that a later cell makes."""
    session.slots[slot] = uuid.uuid4().hex
    if not gathered:
        from IPython.core.getipython import get_ipython
        from IPython.display import display

        if get_ipython() is not None:
            data = {"text/markdown": meanwhile, "text/plain": meanwhile}
            display(data, raw=True, display_id=session.slots[slot])


def emit(markdown: str, slot: str = "", **records: Any) -> None:
    """Show Markdown, with records for whatever reads the executed notebook."""
    data = {"text/markdown": markdown, "text/plain": markdown}
    _display(data, {"shaftlib": records} if records else {}, slot)


def say(markdown: str) -> None:
    """Show a paragraph of Markdown. Wrap users' text in `literal`."""
    emit(markdown)


def caption_number(kind: str, name: str) -> int:
    """The number of a figure or table. It stays the same when its cell is run again."""
    names = session.captions.setdefault(kind, [])
    names += [name] * (name not in names)
    return names.index(name) + 1


def _caption(kind: str, name: str, text: str, slot: str = "", **records: Any) -> None:
    label = f"{kind.title()} {caption_number(kind, name or text)}"
    caption = {"kind": kind, "name": name, "text": literal(text)}
    emit(f"**{label}.** {caption['text']}", slot, caption=caption, **records)


def table_caption(name: str, text: str, **records: Any) -> None:
    """Number and caption the table that is shown next."""
    _caption("table", name, text, **records)


def as_rows(given: Any) -> Sequence[Mapping[str, Any]]:
    """A table in any form that `table` takes, as a list of rows."""
    given = given() if callable(given) else given
    if hasattr(given, "to_dict"):
        return list(given.to_dict("records"))
    if isinstance(given, Mapping):
        return [dict(zip(given, row, strict=True)) for row in zip(*given.values(), strict=True)]
    return list(given or ())


def table(
    rows: Sequence[Mapping[str, Any]] | Mapping[str, Sequence[Any]] | Any,
    digits: int = 4,
    *,
    name: str = "",
    caption: str = "",
) -> None:
    """Show a list of rows, a dict of columns or a DataFrame. Every cell is plain text.

    `rows` may be a function that returns them, which a run for results alone never calls. With a
    `caption` the table is numbered, and Markdown refers to it as ``[the table](#table-NAME)``.
    """
    if gathered:
        return
    if rows := as_rows(rows):
        if caption:
            table_caption(name, caption)
        emit(markdown_table(rows, digits))


def _png(fig: "Figure") -> bytes:
    from matplotlib import rcParams, rcParamsDefault
    from matplotlib.backends.backend_agg import FigureCanvasAgg

    image = io.BytesIO()
    options: Any = {"metadata": {"Software": None}, "pil_kwargs": {"compress_level": 3}}
    if any(rcParams[key] != rcParamsDefault[key] for key in rcParams.find_all("^savefig")):
        fig.savefig(image, format="png", dpi=_IMAGE_DPI, **options)
    else:  # the same pixels, without the trial drawing that savefig makes first
        canvas, dpi, printer = fig.canvas, fig.dpi, FigureCanvasAgg(fig)
        fig.set_dpi(_IMAGE_DPI)
        printer.print_png(image, **options)  # type: ignore[no-untyped-call]
        fig.set_dpi(dpi)
        fig.set_canvas(canvas)
    return image.getvalue()


def _image(fig: "Figure", alt: str, slot: str = "", **records: Any) -> None:
    import matplotlib.pyplot as plt

    if not gathered:
        _display(
            {"image/png": base64.b64encode(_png(fig)).decode(), "text/plain": alt},
            {
                "image/png": {"width": round(fig.get_figwidth() * _PIXELS_PER_INCH)},
                "shaftlib": {"alt": alt, **records},
            },
            slot,
        )
    plt.close(fig)


def figure(
    fig: "Figure | Callable[..., Figure]",
    alt: Any = _ABSENT,
    *arguments: Any,
    name: str = "",
    caption: str = "",
    **options: Any,
) -> None:
    """Show a figure. A cell shows at most one.

    Pass the function that draws it and that function's arguments, as in
    ``figure(plots.interference, shaft, load, caption="...")``: a run for results alone then skips
    the drawing. Or pass a finished figure and its alternative text. With a `caption` the figure
    is numbered, and Markdown refers to it as ``[the figure](#figure-NAME)``.
    """
    if callable(fig):
        if gathered:
            return
        fig, alt = fig(*([] if alt is _ABSENT else [alt]), *arguments, **options), _ABSENT
    _image(fig, caption if alt is _ABSENT else alt)
    if caption:
        _caption("figure", name, caption)


def drawing(draw: "Callable[..., Figure]", *arguments: Any, caption: str, **options: Any) -> None:
    """Show the part with its critical point, under `answer` and on the report's first page."""
    if not gathered:
        _image(draw(*arguments, **options), caption, "drawing", summary="drawing")
        _caption("figure", "drawing", caption, "caption", summary="drawing")


def _show_warning(message: Warning | str, category: type[Warning], *rest: Any, **more: Any) -> None:
    if not issubclass(category, ShaftWarning):
        _show_other_warning(message, category, *rest, **more)
    elif (text := str(message)) not in session.warnings:
        session.warnings.append(text)
        emit(f"> **Warning.** {literal(text)}", warning=text)


def collect_warnings() -> None:
    """From now on, show each warning where it is first raised."""
    warnings.simplefilter("always", ShaftWarning)
    warnings.showwarning = _show_warning
