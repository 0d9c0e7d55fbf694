# Built from src/bake/resource_file.ts. Edit the source and run "npm run build".
@tool
## Saves a resource so that a kill, a full disk or a folder that refuses leaves the earlier file whole.
extends RefCounted

## Returns why it failed, or an empty string. The old file hands on its uid, by which scenes find it.
static func save(resource: Resource, path: String) -> String:
	# Hidden, and outside res://, so that the editor takes no note of it.
	var draft: String = ProjectSettings.globalize_path(path.get_base_dir().path_join("." + str(OS.get_process_id()) + "." + str(path.get_file())))
	var id: int = ResourceLoader.get_resource_uid(path) if FileAccess.file_exists(path) else ResourceUID.INVALID_ID
	if id == ResourceUID.INVALID_ID:
		id = ResourceUID.create_id_for_path(path)
	var error: int = DirAccess.make_dir_recursive_absolute(path.get_base_dir())
	if error == Error.OK:
		error = confirm(ResourceSaver.save(resource, draft, ResourceSaver.FLAG_COMPRESS), draft)
	if error == Error.OK:
		error = confirm(ResourceSaver.set_uid(draft, id), draft)
	if error == Error.OK:
		error = DirAccess.rename_absolute(draft, ProjectSettings.globalize_path(path))
	if error == Error.OK:
		return ""
	if FileAccess.file_exists(draft):
		DirAccess.remove_absolute(draft)
	return "Cannot save " + str(path) + ": " + str(error_string(error)) + ". Check that its folder can be written to and has room."

## The engine reports no failure of the writes that it makes as it closes a file.
static func confirm(error: int, draft: String) -> int:
	if error != Error.OK:
		return error
	var file: FileAccess = FileAccess.open(draft, FileAccess.READ)
	if file == null or file.get_length() < 8:
		return Error.ERR_FILE_CANT_WRITE
	var start: int = file.get_32()
	file.seek_end(-4)
	# A binary resource ends with the tag that it begins with.
	var is_whole: bool = ResourceLoader.load(draft, "", ResourceLoader.CACHE_MODE_IGNORE) != null if draft.get_extension() == "tres" else file.get_32() == start
	return Error.OK if is_whole else Error.ERR_FILE_CANT_WRITE
