# Built from src/native/kernel_message.ts. Edit the source and run "npm run build".
@tool
## A request to the native kernel, which `send` replaces with its answer. See data/protocol.
extends RefCounted

const _KernelLibrary = preload("res://addons/gat/native/kernel_library.gd")

var sections: Array[PackedByteArray] = []
## Why the kernel gave no answer, or an empty string.
var failure: String = ""

func set_bytes(section: int, bytes: PackedByteArray) -> void:
	if sections.size() <= section:
		sections.resize(section + 1)
	sections[section] = bytes

func set_int(section: int, value: int) -> void:
	self.set_bytes(section, PackedInt32Array([value]).to_byte_array())

func set_float(section: int, value: float) -> void:
	self.set_bytes(section, PackedFloat32Array([value]).to_byte_array())

func get_int(section: int) -> int:
	return sections[section].decode_s32(0)

func get_float(section: int) -> float:
	return sections[section].decode_float(0)

func encode() -> PackedByteArray:
	var bytes: PackedByteArray = PackedByteArray()
	for section in sections:
		bytes.append_array(PackedInt32Array([section.size() >> 2]).to_byte_array())
		bytes.append_array(section)
	return bytes

func send() -> void:
	var result = _KernelLibrary.run(self.encode())
	if typeof(result) != Variant.Type.TYPE_PACKED_BYTE_ARRAY:
		failure = str(result)
		return
	var answer: PackedByteArray = result
	sections = []
	var at: int = 0
	while at < answer.size():
		var end: int = at + 4 + answer.decode_s32(at) * 4
		sections.append(answer.slice(at + 4, end))
		at = end
