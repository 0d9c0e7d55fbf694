/** Controls, icons and colours in the editor's own style and scale. */
export class _Widgets extends RefCounted {
  static scaled(pixels: float): int {
    return roundi(pixels * EditorInterface.get_editor_scale());
  }

  static icon(name: string): Texture2D {
    return (EditorInterface.get_editor_theme() as Theme).get_icon(name, 'EditorIcons') as Texture2D;
  }

  static color(name: string): Color {
    return (EditorInterface.get_editor_theme() as Theme).get_color(name, 'Editor');
  }

  /** For what the bake detected, as against what the user set. */
  static detected_color(): Color {
    return Color(_Widgets.color('font_color'), 0.6);
  }

  static expand(control: Control): Control {
    control.size_flags_horizontal = Control.SIZE_EXPAND_FILL;
    control.size_flags_vertical = Control.SIZE_EXPAND_FILL;
    return control;
  }

  /** Takes the room that is left in a row, and never asks for more. */
  static create_caption(): Label {
    const label: Label = new Label();
    label.size_flags_horizontal = Control.SIZE_EXPAND_FILL;
    label.text_overrun_behavior = TextServer.OVERRUN_TRIM_ELLIPSIS;
    label.mouse_filter = Control.MOUSE_FILTER_PASS;
    label.auto_translate_mode = Node.AUTO_TRANSLATE_MODE_DISABLED;
    return label;
  }

  static create_tree(titles: string[]): Tree {
    const tree: Tree = _Widgets.expand(new Tree()) as Tree;
    tree.hide_root = true;
    // Otherwise the click that selects a cell also starts typing in it.
    tree.allow_reselect = true;
    tree.columns = titles.size();
    tree.column_titles_visible = true;
    tree.theme_type_variation = StringName('TreeSecondary');
    tree.auto_translate_mode = Node.AUTO_TRANSLATE_MODE_DISABLED;
    for (const column of range(titles.size())) {
      tree.set_column_title(column, titles[column]);
      tree.set_column_title_alignment(column, HorizontalAlignment.HORIZONTAL_ALIGNMENT_LEFT);
    }
    tree.create_item();
    return tree;
  }

  /** Keeps the items that are there, and with them the scrolling and any cell that is being typed in. */
  static fit_items(tree: Tree, count: int): TreeItem[] {
    const root: TreeItem = tree.get_root() as TreeItem;
    while (root.get_child_count() > count) (root.get_child(-1) as TreeItem).free();
    while (root.get_child_count() < count) root.create_child();
    return root.get_children();
  }

  static create_slider(least: float, most: float, step: float, suffix: string): EditorSpinSlider {
    const slider: EditorSpinSlider = new EditorSpinSlider();
    slider.min_value = least;
    slider.max_value = most;
    slider.step = step;
    slider.suffix = suffix;
    return slider;
  }

  static create_choice(): OptionButton {
    const choice: OptionButton = new OptionButton();
    choice.fit_to_longest_item = false;
    choice.text_overrun_behavior = TextServer.OVERRUN_TRIM_ELLIPSIS;
    choice.auto_translate_mode = Node.AUTO_TRANSLATE_MODE_DISABLED;
    return choice;
  }

  /** A click on its resource opens that in the Inspector. */
  static create_picker(type: string): EditorResourcePicker {
    const picker: EditorResourcePicker = new EditorResourcePicker();
    picker.base_type = type;
    picker.size_flags_horizontal = Control.SIZE_EXPAND_FILL;
    picker.resource_selected.connect((resource: Resource, _inspect: boolean) =>
      EditorInterface.edit_resource(resource),
    );
    return picker;
  }

  /** The frame of a place to drop files on. */
  static create_drop_style(opacity: float): StyleBoxFlat {
    const style: StyleBoxFlat = new StyleBoxFlat();
    style.bg_color = Color(_Widgets.color('base_color'), opacity);
    style.border_color = _Widgets.color('accent_color');
    style.set_border_width_all(_Widgets.scaled(2));
    style.set_corner_radius_all(_Widgets.scaled(4));
    return style;
  }

  /** For a line over the preview, which may be of any colour there. */
  static outline(label: Label): void {
    label.horizontal_alignment = HorizontalAlignment.HORIZONTAL_ALIGNMENT_CENTER;
    label.text_overrun_behavior = TextServer.OVERRUN_TRIM_ELLIPSIS;
    label.add_theme_color_override('font_color', Color.WHITE);
    label.add_theme_color_override('font_outline_color', Color.BLACK);
    label.add_theme_constant_override('outline_size', _Widgets.scaled(5));
  }

  static add_field(grid: GridContainer, title: string, tooltip: string, control: Control): void {
    const label: Label = new Label();
    label.text = title;
    label.tooltip_text = tooltip;
    label.mouse_filter = Control.MOUSE_FILTER_PASS;
    control.tooltip_text = tooltip;
    control.accessibility_name = title;
    control.size_flags_horizontal = Control.SIZE_EXPAND_FILL;
    grid.add_child(label);
    grid.add_child(control);
  }

  /** A toast is cut short and soon goes, so its tooltip and the Output panel have the message too. */
  static tell(message: string): void {
    (EditorInterface.get_editor_toaster() as EditorToaster).push_toast(
      message,
      EditorToaster.SEVERITY_WARNING,
      message,
    );
    print(message);
  }

  /** Adds a dialog that is freed as it closes. */
  static add_passing(parent: Node, dialog: Window): void {
    parent.add_child(dialog);
    dialog.visibility_changed.connect(() => {
      if (!dialog.visible) dialog.queue_free();
    });
  }

  /** Asks for files, and calls back with their paths. Each filter is `patterns ; description`. */
  static ask_for_files(
    parent: Node,
    title: string,
    filters: PackedStringArray,
    mode: int,
    start: string,
    on_chosen: Callable,
  ): void {
    const dialog: EditorFileDialog = new EditorFileDialog();
    dialog.file_mode = mode;
    dialog.access = FileDialog.ACCESS_RESOURCES;
    dialog.title = title;
    dialog.filters = filters;
    _Widgets.add_passing(parent, dialog);
    dialog.current_path = start;
    dialog.files_selected.connect((paths: PackedStringArray) => on_chosen.call(paths));
    dialog.file_selected.connect((path: string) => on_chosen.call(PackedStringArray([path])));
    dialog.popup_file_dialog();
  }
}
