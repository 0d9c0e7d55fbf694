# Built from src/playback/saved/envelope.ts. Edit the source and run "npm run build".
@tool
## What lies around a saved state's contents: a tag, a version, their size, an MD5, and compression.
extends RefCounted

const _SavedLayout = preload("res://addons/gat/data/saved_layout.gd")

static func seal(plain: PackedByteArray, version: int = _SavedLayout.VERSION) -> PackedByteArray:
	var packed: PackedByteArray = plain.compress(FileAccess.COMPRESSION_ZSTD)
	var bytes: PackedByteArray = PackedByteArray()
	bytes.resize(_SavedLayout.HEAD_DIGEST)
	bytes.encode_s32(_SavedLayout.HEAD_TAG, _SavedLayout.TAG)
	bytes.encode_s32(_SavedLayout.HEAD_VERSION, version)
	bytes.encode_s32(_SavedLayout.HEAD_SIZE, plain.size())
	bytes.append_array(_digest(bytes, packed))
	bytes.append_array(packed)
	return bytes

## Why the bytes cannot be opened, or an empty string.
static func find_problem(bytes: PackedByteArray) -> String:
	if bytes.size() <= _SavedLayout.HEAD_BYTES or bytes.decode_s32(_SavedLayout.HEAD_TAG) != _SavedLayout.TAG:
		return "the bytes are not from save_state(). Pass what that returned."
	var version: int = bytes.decode_s32(_SavedLayout.HEAD_VERSION)
	if version > _SavedLayout.EXTRAS_VERSION:
		return "it has format " + str(version) + ", which is newer than this version of Gat Crowds. Update the add-on."
	var digest: PackedByteArray = _digest(bytes, bytes.slice(_SavedLayout.HEAD_BYTES))
	var is_intact: bool = digest == bytes.slice(_SavedLayout.HEAD_DIGEST, _SavedLayout.HEAD_BYTES)
	return "" if is_intact else "the bytes are cut short or damaged. " + str(WAY_OUT)

## Returns the contents of bytes that have no problem, or null. `bytes_to_var` makes no objects, so nothing in them can run.
static func open(bytes: PackedByteArray):
	var packed: PackedByteArray = bytes.slice(_SavedLayout.HEAD_BYTES)
	var size: int = bytes.decode_s32(_SavedLayout.HEAD_SIZE)
	if size < 4 or size > mini(MOST_BYTES, packed.size() * MOST_INFLATION):
		return null
	var plain: PackedByteArray = packed.decompress(size, FileAccess.COMPRESSION_ZSTD)
	return bytes_to_var(plain) if plain.size() == size else null

static func _digest(head: PackedByteArray, packed: PackedByteArray) -> PackedByteArray:
	var hashing: HashingContext = HashingContext.new()
	hashing.start(HashingContext.HASH_MD5)
	hashing.update(head.slice(0, _SavedLayout.HEAD_DIGEST))
	hashing.update(packed)
	return hashing.finish()

## Room for the most instances, each with clips of its own.
const MOST_BYTES: int = 1 << 30

## Zstandard packs a block of 128 KiB into four bytes at the least.
const MOST_INFLATION: int = 32768

const WAY_OUT: String = "Pass all that save_state() returned, unchanged."
