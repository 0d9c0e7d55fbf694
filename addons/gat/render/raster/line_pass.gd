# Built from src/render/raster/line_pass.ts. Edit the source and run "npm run build".
@tool
## One shader that runs for each of a number of tasks, drawn on a canvas as line strips. Call `release` when done.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _KeptShaders = preload("res://addons/gat/render/kept_shaders.gd")

var material: ShaderMaterial = ShaderMaterial.new()
var _item: RID = RenderingServer.canvas_item_create()
var _batches: MultiMesh = MultiMesh.new()
var _shader_name: String
var _lasting_uses: int

## `uses` is the layout's USES_ flags.
func _init(shader_name: String, canvas: RID, uses: int):
	# ERROR: Unsupported expression: SuperKeyword
	_shader_name = shader_name
	_lasting_uses = uses
	self.specialize(0)
	var corners: PackedVector2Array = PackedVector2Array()
	corners.resize(_FrameLayout.BATCH_TASKS + 1)
	var arrays: Array = []
	arrays.resize(Mesh.ARRAY_MAX)
	arrays[Mesh.ARRAY_VERTEX] = corners
	var mesh: ArrayMesh = ArrayMesh.new()
	mesh.add_surface_from_arrays(Mesh.PRIMITIVE_LINE_STRIP, arrays)
	_batches.mesh = mesh
	_batches.custom_aabb = AABB(Vector3.ZERO, Vector3.ONE)
	RenderingServer.canvas_item_set_parent(_item, canvas)
	RenderingServer.canvas_item_set_material(_item, material.get_rid())
	RenderingServer.canvas_item_set_custom_rect(_item, true, Rect2(0.0, 0.0, 2.0, 2.0))
	RenderingServer.canvas_item_add_multimesh(_item, _batches.get_rid())

## Takes flags beyond those that it was made with.
func specialize(more_uses: int) -> void:
	material.shader = self._find_variant(_shader_name, _lasting_uses | more_uses)

func _find_variant(shader_name: String, uses: int) -> Shader:
	var plain: Shader = _KeptShaders.keep(load("res://addons/gat/shaders/" + str(shader_name) + ".gdshader"))
	if uses == 0:
		return plain
	return _KeptShaders.find_or_create(plain.code.replace("#define GAT_USES 0", "#define GAT_USES " + str(uses)))

## Takes the uniforms of another pass with the same shader.
func imitate(model: ShaderMaterial) -> void:
	for uniform in (model.shader).get_shader_uniform_list():
		var name: String = (uniform).get("name")
		material.set_shader_parameter(name, model.get_shader_parameter(name))

func release() -> void:
	RenderingServer.free_rid(_item)

## Takes the shader's gat_job. The tasks before `least` in its batch run too.
func run(least: int, end: int, first_block: int, own_count: int) -> void:
	var first: int = least - (least % _FrameLayout.BATCH_TASKS)
	var batches: int = 0 if end == least else ceili(float(end - first) / _FrameLayout.BATCH_TASKS)
	if batches > _batches.instance_count:
		_batches.instance_count = nearest_po2(batches)
		var blank: PackedFloat32Array = PackedFloat32Array()
		blank.resize(_batches.instance_count * 8)
		_batches.buffer = blank
	_batches.visible_instance_count = batches
	RenderingServer.canvas_item_set_visible(_item, batches > 0)
	material.set_shader_parameter("gat_job", Vector4i(first, end, first_block, own_count))
