# Built from src/editor/sequences/folder_drop.ts. Edit the source and run "npm run build".
@tool
## Lets a dock take a folder, or any file in it, from the FileSystem dock or from the system's file manager.
extends Control

signal dropped(folder: String)

func _init():
	# ERROR: Unsupported expression: SuperKeyword
	visible = false

# It covers the dock during a drag, so that no control beneath swallows the drop.
func _notification(what: int) -> void:
	if what == Node.NOTIFICATION_DRAG_BEGIN:
		visible = self._find_dragged(((self.get_tree()).root).gui_get_drag_data()) != ""
	elif what == Node.NOTIFICATION_DRAG_END:
		self.hide()
	elif what == Node.NOTIFICATION_ENTER_TREE:
		(self.get_window()).files_dropped.connect(_take_outside_files)
	elif what == Node.NOTIFICATION_EXIT_TREE:
		(self.get_window()).files_dropped.disconnect(_take_outside_files)

func _draw() -> void:
	self.draw_rect(Rect2(Vector2.ZERO, size), self.get_theme_color("accent_color", "Editor"), false, 2.0)

func _can_drop_data(_at: Vector2, data) -> bool:
	return self._find_dragged(data) != ""

func _drop_data(_at: Vector2, data) -> void:
	dropped.emit(self._find_dragged(data))

func _find_dragged(data) -> String:
	if typeof(data) != Variant.Type.TYPE_DICTIONARY:
		return ""
	var paths: PackedStringArray = PackedStringArray((data).get("files", []))
	return "" if paths.is_empty() else self._find_folder(paths[0])

func _find_folder(path: String) -> String:
	return path if DirAccess.dir_exists_absolute(path) else path.get_base_dir()

## The editor copies what lands on its main window into the project, and only the copy can be exported.
func _take_outside_files(paths: PackedStringArray) -> void:
	var dock: Control = self.get_parent()
	if not dock.is_visible_in_tree() or not dock.get_global_rect().has_point(dock.get_global_mouse_position()):
		return
	var copy: String = EditorInterface.get_current_directory().path_join(paths[0].trim_suffix("/").get_file())
	var is_copied: bool = self.get_window() == (self.get_tree()).root and (DirAccess.dir_exists_absolute(copy) or FileAccess.file_exists(copy))
	dropped.emit(self._find_folder(copy if is_copied else paths[0]))
