# Built from src/render/scatter.ts. Edit the source and run "npm run build".
@tool
## Records on their way to places all over one of a crowd's buffers. shaders/scatter.glsl puts them there.
extends RefCounted

var binding: int
## For each record its number, as a float, and then its words.
var bytes: PackedByteArray
var record_words: int
var count: int
## What the buffer must have room for.
var buffer_words: int
## Where the record of number 0 lies in it.
var first_word: int = 0

func _init(target: int, contents: PackedByteArray, words: int, total_words: int):
	# ERROR: Unsupported expression: SuperKeyword
	binding = target
	bytes = contents
	record_words = words
	count = roundi(contents.size() / (4.0 * (words + 1)))
	buffer_words = total_words
