# Built from src/bake/exchange/file_set.ts. Edit the source and run "npm run build".
@tool
## Writes files that belong together. Each goes to a draft first, so a failure leaves what was there before.
extends RefCounted

var _contents: Dictionary = {}

## Why nothing can be saved at this path, or an empty string.
static func find_problem(path: String) -> String:
	var folder: String = path.get_base_dir()
	if path.get_file() == "":
		return "the path has no file name. Add one."
	if DirAccess.dir_exists_absolute(path):
		return "" + str(path) + " is a folder. Choose another name."
	if folder == "" or DirAccess.dir_exists_absolute(folder):
		return ""
	return "there is no folder " + str(folder) + ". Create it, or choose another."

func add(path: String, bytes: PackedByteArray) -> void:
	_contents.set(path, bytes)

## Returns why it failed, or an empty string.
func save() -> String:
	var problem: String = ""
	for path in _contents.keys():
		if problem == "":
			problem = self._write_draft(path)
	for path in _contents.keys():
		var draft: String = self._draft_of(path)
		if problem == "" and DirAccess.rename_absolute(draft, path) != Error.OK:
			problem = "" + str(path) + " cannot be replaced. Close the program that has it open."
		if FileAccess.file_exists(draft):
			DirAccess.remove_absolute(draft)
	return problem

func _write_draft(path: String) -> String:
	var problem: String = self.find_problem(path)
	if problem != "":
		return problem
	var bytes: PackedByteArray = _contents.get(path)
	var file: FileAccess = FileAccess.open(self._draft_of(path), FileAccess.WRITE)
	if file == null:
		var cause: String = error_string(FileAccess.get_open_error())
		return "" + str(path) + " cannot be created (" + str(cause) + "). Choose a name and a folder that you may write to."
	var is_stored: bool = file.store_buffer(bytes)
	file.close()
	# A full disk may show only when the last bytes are flushed.
	if is_stored and FileAccess.get_size(self._draft_of(path)) == bytes.size():
		return ""
	return "" + str(path) + " could not be written in full. Free some space on the disk."

# Named for this writer, so that two at once never share a draft.
func _draft_of(path: String) -> String:
	return "" + str(path) + "." + str(OS.get_process_id()) + "-" + str(OS.get_thread_caller_id()) + ".tmp"
