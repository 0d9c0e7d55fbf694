# Built from src/bake/exchange/exr_encoder.ts. Edit the source and run "npm run build".
@tool
## Writes RGB floats as uncompressed OpenEXR, which is read without a library. The engine only writes PIZ.
extends RefCounted

const _TextureGrid = preload("res://addons/gat/bake/exchange/texture_grid.gd")

static func encode(texels: PackedVector3Array, grid: _TextureGrid) -> PackedByteArray:
	var width: int = grid.width
	var lines: Array[PackedByteArray] = []
	var planes: PackedFloat32Array = PackedFloat32Array()
	planes.resize(width * 3)
	for y in range(grid.height):
		planes.fill(0.0)
		for x in range(mini(width, texels.size() - y * width)):
			var texel: Vector3 = texels[y * width + x]
			planes[x] = texel.z
			planes[width + x] = texel.y
			planes[2 * width + x] = texel.x
		lines.append(planes.to_byte_array())
	return encode_lines(lines, width, 4)

## Each line is planes of B, G and R, in samples of 2 or 4 bytes.
static func encode_lines(lines: Array[PackedByteArray], width: int, sample_bytes: int) -> PackedByteArray:
	var file: StreamPeerBuffer = begin(Vector2i(width, lines.size()), sample_bytes)
	for y in range(lines.size()):
		file.put_32(y)
		file.put_32(lines[y].size())
		file.put_data(lines[y])
	return file.data_array

## The header, and the address of each line.
static func begin(size: Vector2i, sample_bytes: int) -> StreamPeerBuffer:
	var type: int = HALF_CHANNEL if sample_bytes == 2 else FLOAT_CHANNEL
	var channels: StreamPeerBuffer = StreamPeerBuffer.new()
	for name in ["B", "G", "R"]:
		put_name(channels, name)
		# The type, four bytes of flags, and a sample at every texel in both directions.
		channels.put_data(PackedInt32Array([type, 0, 1, 1]).to_byte_array())
	channels.put_8(0)
	var area: PackedByteArray = PackedInt32Array([0, 0, size.x - 1, size.y - 1]).to_byte_array()
	var one: PackedByteArray = PackedFloat32Array([1.0]).to_byte_array()
	var file: StreamPeerBuffer = StreamPeerBuffer.new()
	file.put_32(MAGIC)
	file.put_32(VERSION)
	put_attribute(file, "channels", "chlist", channels.data_array)
	put_attribute(file, "compression", "compression", PackedByteArray([0]))
	put_attribute(file, "dataWindow", "box2i", area)
	put_attribute(file, "displayWindow", "box2i", area)
	put_attribute(file, "lineOrder", "lineOrder", PackedByteArray([0]))
	put_attribute(file, "pixelAspectRatio", "float", one)
	put_attribute(file, "screenWindowCenter", "v2f", PackedFloat32Array([0.0, 0.0]).to_byte_array())
	put_attribute(file, "screenWindowWidth", "float", one)
	file.put_8(0)
	var first_line: int = file.get_size() + size.y * 8
	for y in range(size.y):
		file.put_64(first_line + y * (8 + size.x * 3 * sample_bytes))
	return file

static func put_attribute(file: StreamPeerBuffer, name: String, type: String, value: PackedByteArray) -> void:
	put_name(file, name)
	put_name(file, type)
	file.put_32(value.size())
	file.put_data(value)

static func put_name(file: StreamPeerBuffer, name: String) -> void:
	file.put_data(name.to_ascii_buffer())
	file.put_8(0)

const MAGIC: int = 20000630

const VERSION: int = 2

const HALF_CHANNEL: int = 1

const FLOAT_CHANNEL: int = 2
