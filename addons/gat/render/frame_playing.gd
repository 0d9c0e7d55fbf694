# Built from src/render/frame_playing.ts. Edit the source and run "npm run build".
@tool
## What a material needs to play vertex animation. shaders/parts/skin_frames.inc does the work.
extends RefCounted

const _VertexFrames = preload("res://addons/gat/data/vertex_frames.gd")
const _ModelSpace = preload("res://addons/gat/render/model_space.gd")
const _SharedTextures = preload("res://addons/gat/render/shared_textures.gd")
const _WordPages = preload("res://addons/gat/render/word_pages.gd")

static func list_uniforms(frames: _VertexFrames) -> Dictionary:
	var shift: int = _WordPages.choose_shift(frames.bytes.size() >> 2)
	var uniforms: Dictionary = {}
	uniforms.set("gat_vertices", _SharedTextures.find_or_create(frames, frames.bytes))
	uniforms.set("gat_vertex_layout", Vector3i(frames.column_count, frames.record_words, shift))
	uniforms.set("gat_offset_low", frames.offset_range.position)
	uniforms.set("gat_offset_size", frames.offset_range.size)
	return uniforms

## A statement for vertex(). `skinning` is for attachments, which have no column.
static func write_code(skinning: String, model: _ModelSpace) -> String:
	var has_tangents: bool = model.has_tangents
	var space: String = "" if model.write_basis() == "" else "" + str(model.write_basis()) + " * "
	var normal_space: String = "" if space == "" else "" + str(model.write_normal_basis()) + " * "
	var lines: PackedStringArray = PackedStringArray(["GatVertex gat_vertex = gat_play_frames(gat_instance, CUSTOM1.x, " + str(has_tangents) + ");", "float gat_hand = dot(cross(NORMAL, TANGENT), BINORMAL) < 0.0 ? -1.0 : 1.0;" if has_tangents else "", "VERTEX += " + str(space) + "gat_vertex.gat_offset;", "NORMAL = normalize(" + str(normal_space) + "gat_vertex.gat_normal);"])
	if has_tangents:
		lines.append("TANGENT = normalize(" + str(space) + "gat_vertex.gat_tangent + TANGENT * 1e-6);")
		lines.append("BINORMAL = cross(NORMAL, TANGENT) * gat_hand;")
	return "if (CUSTOM1.x > 0.5) { " + str(" ".join(lines)) + " } else " + str(skinning)
