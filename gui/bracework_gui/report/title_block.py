"""The dialog for the title block."""

from dataclasses import replace

from PySide6.QtWidgets import QDialog, QDialogButtonBox, QFormLayout, QLineEdit, QWidget

from bracework_gui.document import Document
from bracework_gui.widgets.make import make

_TITLE_FIELDS = {
    "name": "Project",
    "number": "Job number",
    "client": "Client",
    "company": "Company",
    "engineer": "By",
    "checker": "Checked",
    "revision": "Revision",
    "date": "Date",
}


def edit_title_block(parent: QWidget, document: Document) -> None:
    dialog = QDialog(parent)
    dialog.setWindowTitle("Title block")
    dialog.setMinimumWidth(420)
    form = QFormLayout(dialog)
    edits = {key: make(QLineEdit, document.draft.title.get(key, ""), objectName=key) for key in _TITLE_FIELDS}
    edits["date"].setPlaceholderText("The day of printing")
    for key, label in _TITLE_FIELDS.items():
        form.addRow(label, edits[key])
    buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel)
    buttons.accepted.connect(dialog.accept)
    buttons.rejected.connect(dialog.reject)
    form.addRow(buttons)
    if dialog.exec():
        title = {key: text for key, edit in edits.items() if (text := edit.text().strip())}
        document.change("change of the title block", replace(document.draft, title=title))
    dialog.deleteLater()
