# Built from src/data/text_reader.ts. Edit the source and run "npm run build".
@tool
## Reads a text file as people's tools save it: UTF-8 or UTF-16, with or without a byte-order mark, any line ends.
extends RefCounted

## Why the last file could not be read, to follow "Cannot load x: ". Empty if it could.
var problem: String = ""
var most_bytes: int = self.MOST_BYTES

## Lines end in a line feed. Empty on failure.
func read_file(path: String) -> String:
	problem = ""
	if path == "":
		return self._fail("the path is empty. Pass the path of a file.")
	if DirAccess.dir_exists_absolute(path):
		return self._fail("it is a folder. Pass the path of a file.")
	if not FileAccess.file_exists(path):
		return self._fail("there is no such file. Check the path.")
	var file: FileAccess = FileAccess.open(path, FileAccess.READ)
	if file == null:
		return self._fail("it does not open (" + str(error_string(FileAccess.get_open_error())) + "). Check its permissions.")
	if file.get_length() > most_bytes:
		var size: String = String.humanize_size(file.get_length())
		return self._fail("it is " + str(size) + ", and the limit is " + str(String.humanize_size(most_bytes)) + ". Check the path.")
	return self.decode(file.get_buffer(file.get_length()))

# The engine's decoders log errors and carry on with wrong letters, so the bytes are checked first.
func decode(bytes: PackedByteArray) -> String:
	problem = ""
	var mark: int = 0 if bytes.size() < 2 else bytes.decode_u16(0)
	var is_big_endian: bool = mark == SWAPPED_MARK or (mark > 0 and bytes[0] == 0)
	var is_wide: bool = is_big_endian or mark == MARK or (mark > 0 and bytes[1] == 0)
	return self.tidy(self._decode_utf16(bytes, is_big_endian) if is_wide else self._decode_utf8(bytes))

## Drops a byte-order mark, and ends lines in a line feed.
static func tidy(text: String) -> String:
	return text.trim_prefix(char(MARK)).replace("
", "
").replace("", "
")

## From 1.
static func line_at(text: String, index: int) -> int:
	return text.left(index).count("
") + 1

func _decode_utf8(bytes: PackedByteArray) -> String:
	if bytes.has(0):
		return self._fail(NOT_TEXT)
	var letter_for_byte: String = bytes.get_string_from_ascii()
	var sequences: String = "|".join(UTF8_SEQUENCES)
	var stray: RegExMatch = RegEx.create_from_string("(?:" + sequences + ")(*SKIP)(*FAIL)|[\\x80-\\xff]").search(letter_for_byte)
	if stray == null:
		return bytes.get_string_from_utf8()
	var line: int = self.line_at(letter_for_byte, stray.get_start())
	return self._fail("line " + str(line) + " is not UTF-8, and its code page cannot be told. Save the file as UTF-8.")

func _decode_utf16(bytes: PackedByteArray, is_big_endian: bool) -> String:
	if bytes.size() % 2 != 0:
		return self._fail(NOT_TEXT)
	var units: PackedByteArray = bytes.duplicate()
	if is_big_endian:
		units.bswap16()
	var is_pair_open: bool = false
	for at in range(0, units.size(), 2):
		var unit: int = units.decode_u16(at)
		var kind: int = unit & SURROGATE_MASK
		if unit == 0 or is_pair_open != (kind == LOW_SURROGATE):
			return self._fail(NOT_TEXT)
		is_pair_open = kind == HIGH_SURROGATE
	return self._fail(NOT_TEXT) if is_pair_open else units.get_string_from_utf16()

func _fail(cause: String) -> String:
	problem = cause
	return ""

## The engine keeps four bytes a letter, and parsing takes a few copies.
const MOST_BYTES: int = 128 * 1024 * 1024

const MARK: int = 0xfeff

const SWAPPED_MARK: int = 0xfffe

const SURROGATE_MASK: int = 0xfc00

const HIGH_SURROGATE: int = 0xd800

const LOW_SURROGATE: int = 0xdc00

const NOT_TEXT: String = "it is not text in UTF-8 or UTF-16. Check the path, or save the file as UTF-8."

const UTF8_SEQUENCES: Array[String] = ["[\\xc2-\\xdf][\\x80-\\xbf]", "(?!\\xe0[\\x80-\\x9f]|\\xed[\\xa0-\\xbf])[\\xe0-\\xef][\\x80-\\xbf]{2}", "(?!\\xf0[\\x80-\\x8f]|\\xf4[\\x90-\\xbf])[\\xf0-\\xf4][\\x80-\\xbf]{3}"]
