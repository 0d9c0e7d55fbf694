# Built from src/sequences/sequence_files.ts. Edit the source and run "npm run build".
@tool
## The files of one sequence, as they are on disk when it is made.
extends RefCounted

const _NameNumbers = preload("res://addons/gat/sequences/name_numbers.gd")
const _SequenceSearch = preload("res://addons/gat/sequences/sequence_search.gd")

## In the order of `numbers`.
var paths: PackedStringArray = PackedStringArray()
## Each file's frame number, rising. Files that are named by time count from 0.
var numbers: PackedInt64Array = PackedInt64Array()
## Why there are no files, to follow "Cannot play x: ". Empty if there are some.
var problem: String = ""
var _are_times: bool = false

## Takes a path whose file name has `@` for the frame number, a folder that holds one sequence, or a single file.
func _init(pattern: String):
	# ERROR: Unsupported expression: SuperKeyword
	if pattern == "":
		problem = "the path is empty. Give a folder, or a pattern such as \"res://wave/wave_@.ply\"."
	elif DirAccess.dir_exists_absolute(pattern):
		self._list_folder(pattern)
	elif FileAccess.file_exists(pattern):
		self._add(0, pattern)
	elif pattern.get_file().contains("@"):
		self._list_matches(pattern)
	else:
		problem = "there is no such folder or file. Check the path, and write @ for the frame number."

## Such as "12 files, 245 to 256".
func describe() -> String:
	if paths.size() < 2:
		return "No files" if paths.is_empty() else "1 file"
	return "" + str(paths.size()) + " files, " + str(numbers[0]) + " to " + str(numbers[-1])

func _list_folder(folder: String) -> void:
	var patterns: PackedStringArray = _SequenceSearch.find_patterns(folder)
	if patterns.is_empty():
		problem = "the folder has no numbered mesh files. Check the path."
	elif patterns.size() > 1:
		problem = "the folder has " + str(patterns.size()) + " sequences. Give the pattern of one, such as \"" + str(patterns[0]) + "\"."
	else:
		self._list_matches(patterns[0])

func _list_matches(pattern: String) -> void:
	var folder: String = pattern.get_base_dir()
	var names: Dictionary = self._find_names(folder, pattern.get_file())
	if problem != "":
		return
	names.sort()
	for value in names.keys():
		self._add(paths.size() if _are_times else int(value), folder.path_join(names.get(value)))
	if not names.is_empty():
		return
	var others: PackedStringArray = _SequenceSearch.find_patterns(folder)
	if not DirAccess.dir_exists_absolute(folder):
		problem = "there is no folder " + str(folder) + ". Check the path."
	elif others.is_empty():
		problem = "no file matches, and the folder has no sequence. Check the path."
	else:
		problem = "no file matches. Did you mean \"" + str(others[0]) + "\"?"

## By frame number or time. Only the extension's case is free.
func _find_names(folder: String, pattern: String) -> Dictionary:
	var mark: int = pattern.rfind("@")
	var prefix: String = pattern.left(mark).rstrip("@")
	var suffix: String = pattern.substr(mark + 1).to_lower()
	var number: RegEx = RegEx.create_from_string("^" + str(_NameNumbers.PATTERN) + "$")
	var texts: Dictionary = {}
	for name in _SequenceSearch.list_names(folder):
		if not name.begins_with(prefix) or not name.to_lower().ends_with(suffix):
			continue
		var text: String = name.substr(prefix.length(), maxi(name.length() - prefix.length() - suffix.length(), 0))
		if number.search(text) != null:
			texts.set(name, text)
	var read: _NameNumbers = _NameNumbers.new(prefix, PackedStringArray(texts.values()))
	_are_times = read.are_times
	var names: Dictionary = {}
	for name in texts.keys():
		if not read.by_text.has(texts.get(name)):
			continue
		var value: float = read.by_text.get(texts.get(name))
		if names.has(value):
			var moment: String = "of one time" if read.are_times else "frame " + str(int(value))
			problem = "" + str(names.get(value)) + " and " + str(name) + " are both " + str(moment) + ". Remove one."
		names.set(value, name)
	return names

func _add(number: int, path: String) -> void:
	numbers.append(number)
	paths.append(path)
