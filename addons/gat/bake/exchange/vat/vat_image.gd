# Built from src/bake/exchange/vat/vat_image.ts. Edit the source and run "npm run build".
@tool
## A texture that is put together from the kernel's rows. The engine writes no 16-bit PNG, so this does.
extends RefCounted

const _VatProtocol = preload("res://addons/gat/data/vat_protocol.gd")
const _ExrEncoder = preload("res://addons/gat/bake/exchange/exr_encoder.gd")

## A VAT_SAMPLE_ constant, which also decides between PNG and EXR.
var sample: int
var _width: int
var _lines: Array[PackedByteArray] = []

## Black.
func _init(width: int, height: int, sample_type: int):
	# ERROR: Unsupported expression: SuperKeyword
	sample = sample_type
	_width = width
	var black: PackedByteArray = PackedByteArray()
	black.resize(width * 3 * SAMPLE_BYTES[sample_type] + int(self._is_png()))
	_lines.resize(height)
	_lines.fill(black)

## `bytes` has those rows end to end.
func set_rows(rows: PackedInt32Array, bytes: PackedByteArray) -> void:
	var size: int = _lines[0].size()
	for index in range(rows.size()):
		_lines[rows[index]] = bytes.slice(index * size, (index + 1) * size)

func encode() -> PackedByteArray:
	var sample_bytes: int = SAMPLE_BYTES[sample]
	if not self._is_png():
		return _ExrEncoder.encode_lines(_lines, _width, sample_bytes)
	var header: StreamPeerBuffer = self._create_stream()
	header.put_32(_width)
	header.put_32(_lines.size())
	header.put_data(PackedByteArray([sample_bytes * 8, RGB, 0, 0, 0]))
	var texels: PackedByteArray = PackedByteArray()
	for line in _lines:
		texels.append_array(line)
	var file: StreamPeerBuffer = self._create_stream()
	file.put_data(PNG_SIGNATURE.hex_decode())
	self._put_chunk(file, "IHDR", header.data_array)
	self._put_chunk(file, "IDAT", texels.compress(FileAccess.COMPRESSION_DEFLATE))
	self._put_chunk(file, "IEND", PackedByteArray())
	return file.data_array

func _is_png() -> bool:
	return sample <= _VatProtocol.VAT_SAMPLE_SHORT

func _create_stream() -> StreamPeerBuffer:
	var stream: StreamPeerBuffer = StreamPeerBuffer.new()
	stream.big_endian = true
	return stream

func _put_chunk(file: StreamPeerBuffer, type: String, contents: PackedByteArray) -> void:
	var chunk: PackedByteArray = type.to_ascii_buffer()
	chunk.append_array(contents)
	file.put_32(contents.size())
	file.put_data(chunk)
	# Scripts have no CRC-32, but gzip's trailer holds the same one.
	var zipped: PackedByteArray = chunk.compress(FileAccess.COMPRESSION_GZIP)
	file.put_u32(zipped.decode_u32(zipped.size() - 8))

## By VAT_SAMPLE_ constant.
const SAMPLE_BYTES: Array[int] = [1, 2, 2, 4]

const PNG_SIGNATURE: String = "89504e470d0a1a0a"

const RGB: int = 2
