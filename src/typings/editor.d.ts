// Parts of the editor's and the controls' API that the converter's typings lack.

interface Signal<T> {
  connect(callable: (...args: T) => void, flags: int): void;
}
interface Tree {
  hide_folding: boolean;
  column_titles_visible: boolean;
}
interface PopupMenu {
  hide_on_checkable_item_selection: boolean;
}
interface LineEdit {
  placeholder_text: string;
}
interface RichTextLabel {
  context_menu_enabled: boolean;
}
interface EditorDock {
  available_layouts: int;
}
interface EditorSpinSlider {
  step: float;
  suffix: string;
}
