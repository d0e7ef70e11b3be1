"""Joins one field's editor to the selected designs."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, Any, cast

from PySide6.QtWidgets import QLineEdit

from bracework.designs.kinds import KINDS, kind_of
from bracework.inputs.entries import Entries
from bracework_gui.forms.catalogue_editors import OffersOwn
from bracework_gui.forms.editors import Context, Editor, TextEdit
from bracework_gui.forms.fields import Field, Group
from bracework_gui.forms.name_editor import NameEdit
from bracework_gui.widgets.build import tooltip
from bracework_gui.workspace.document import Document

if TYPE_CHECKING:
    from bracework_gui.forms.form import Form


class InForm:
    """An editor that needs more of the design than its own entry. Its binding sets `form`."""

    form: "Form"


def entry_of(field: Field, entries: Entries) -> Any:
    return field.get(entries) if field.get else KINDS[kind_of(entries)].get(entries, field.path)


class Selection:
    """Finds a field in the other selected designs, which may be of other kinds. `forms` has each kind's groups."""

    def __init__(self, document: Document, forms: Mapping[str, Sequence[Group]]) -> None:
        self._document, self._forms = document, forms
        self._found: dict[int, tuple[Entries, dict[str, list[Field]]]] = {}

    def others(self) -> Iterator[Entries]:
        document = self._document
        return (document.draft.designs[place] for place in document.selected if place != document.current)

    def counterpart(self, field: Field, entries: Entries) -> Field | None:
        """None if that design does not show the field."""
        if entries is self._document.entries:
            return field
        if field.path == "name":
            return None
        if id(entries) not in self._found:
            if len(self._found) > 2 * len(self._document.draft.designs):
                self._found.clear()
            by_path: dict[str, list[Field]] = {}
            for each in (each for group in self._forms.get(kind_of(entries), ()) for each in group.all_fields(entries)):
                by_path.setdefault(each.path, []).append(each)
            self._found[id(entries)] = entries, by_path
        alike = self._found[id(entries)][1].get(field.path, ())
        return next((each for each in alike if each.measure == field.measure and _takes_edits(each, entries)), None)

    def varies(self, field: Field, entry: Any) -> bool:
        found = ((self.counterpart(field, entries), entries) for entries in self.others())
        return any(own and entry_of(own, entries) != entry for own, entries in found)

    def editing(self, field: Field, entry: Any) -> Callable[[Entries], Entries]:
        def edit(entries: Entries) -> Entries:
            if (own := self.counterpart(field, entries)) is None:
                return entries
            return own.put(entries, entry) if own.put else KINDS[kind_of(entries)].put(entries, own.path, entry)

        return edit

    def left_out(self, field: Field) -> list[str]:
        """The names of the selected designs that an edit of this field does not reach."""
        return [str(each.get("name", "")) for each in self.others() if self.counterpart(field, each) is None]


def _takes_edits(field: Field, entries: Entries) -> bool:
    return field.shows(entries) and not (field.locked and field.locked(entries))


class Binding:
    def __init__(self, form: "Form", field: Field) -> None:
        self.form, self.field, self.widget, self._invalid = form, field, field.editor(), False
        self.tip = field.tip
        self.widget.setToolTip(tooltip(field.tip))
        self.widget.setAccessibleName(field.label)
        cast(Editor, self.widget).edited.connect(self._edited)
        if isinstance(self.widget, OffersOwn):
            self.widget.own = form.document.own_sections
        if isinstance(self.widget, InForm):
            self.widget.form = form
        if isinstance(self.widget, NameEdit):
            self.widget.document = form.document
        if isinstance(self.widget, QLineEdit):
            self.widget.editingFinished.connect(form.document.end_gesture)
        form.editors[field.path] = self.widget

    @property
    def note(self) -> str:
        return self.widget.note if isinstance(self.widget, TextEdit) else ""

    def present(self, entry: Any, context: Context, *, invalid: bool) -> None:
        if self.form.selection.varies(self.field, entry):
            entry, context = None, context._replace(varies=True)
        cast(Editor, self.widget).present(entry, context)
        self.form.editors[self.field.path] = self.widget
        if (tip := context.say(self.field.tip)) != self.tip:
            self.tip = tip
            self.widget.setToolTip(tooltip(tip))
        if invalid != self._invalid:
            self._invalid = invalid
            self.widget.setProperty("invalid", invalid)
            self.widget.style().polish(self.widget)

    def _edited(self, entry: Any) -> None:
        form, field = self.form, self.field
        title, merge = f"change of {field.label.lower()}", isinstance(self.widget, QLineEdit)
        left_out = form.selection.left_out(field)
        form.document.edit_selected(title, form.selection.editing(field, entry), merge=merge)
        form.edited.emit(field.label, left_out)
