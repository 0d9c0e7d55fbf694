# Built from src/bake/exchange/exr_encoder.ts. Edit the source and run "npm run build".
@tool
## Writes RGB floats as uncompressed OpenEXR, which is read without a library. The engine only writes PIZ.
extends RefCounted

const _TextureGrid = preload("res://addons/gat/bake/exchange/texture_grid.gd")

static func encode(texels: PackedVector3Array, grid: _TextureGrid) -> PackedByteArray:
	var width: int = grid.width
	var file: StreamPeerBuffer = write_header(grid)
	var line_bytes: int = width * 3 * 4
	var first_line: int = file.get_size() + grid.height * 8
	for y in range(grid.height):
		file.put_64(first_line + y * (8 + line_bytes))
	var planes: PackedFloat32Array = PackedFloat32Array()
	planes.resize(width * 3)
	for y in range(grid.height):
		planes.fill(0.0)
		for x in range(mini(width, texels.size() - y * width)):
			var texel: Vector3 = texels[y * width + x]
			planes[x] = texel.z
			planes[width + x] = texel.y
			planes[2 * width + x] = texel.x
		file.put_32(y)
		file.put_32(line_bytes)
		file.put_data(planes.to_byte_array())
	return file.data_array

static func write_header(grid: _TextureGrid) -> StreamPeerBuffer:
	var channels: StreamPeerBuffer = StreamPeerBuffer.new()
	for name in ["B", "G", "R"]:
		put_name(channels, name)
		# The type, four bytes of flags, and a sample at every texel in both directions.
		channels.put_data(PackedInt32Array([FLOAT_CHANNEL, 0, 1, 1]).to_byte_array())
	channels.put_8(0)
	var area: PackedByteArray = PackedInt32Array([0, 0, grid.width - 1, grid.height - 1]).to_byte_array()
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

const FLOAT_CHANNEL: int = 2
