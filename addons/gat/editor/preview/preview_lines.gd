# Built from src/editor/preview/preview_lines.ts. Edit the source and run "npm run build".
@tool
## Lines in the preview: a floor grid, a box or a skeleton.
extends MeshInstance3D

var _lines: ImmediateMesh = ImmediateMesh.new()

func _init(is_on_top: bool):
	# ERROR: Unsupported expression: SuperKeyword
	var material: StandardMaterial3D = StandardMaterial3D.new()
	material.shading_mode = BaseMaterial3D.SHADING_MODE_UNSHADED
	material.vertex_color_use_as_albedo = true
	material.vertex_color_is_srgb = true
	material.transparency = BaseMaterial3D.TRANSPARENCY_ALPHA
	material.no_depth_test = is_on_top
	mesh = _lines
	material_override = material
	cast_shadow = GeometryInstance3D.SHADOW_CASTING_SETTING_OFF

## Squares of side `cell`, fading with distance.
func draw_floor(cell: float) -> void:
	self._begin()
	var count: int = FLOOR_CELLS
	for line in range(-count, count + 1):
		for step in range(-count, count):
			var color: Color = Color(0.5, 0.5, 0.5, 0.5 * maxf(0.0, 1.0 - Vector2(line, step + 0.5).length() / count))
			self._add(Vector3(line * cell, 0, step * cell), Vector3(line * cell, 0, (step + 1) * cell), color)
			self._add(Vector3(step * cell, 0, line * cell), Vector3((step + 1) * cell, 0, line * cell), color)
	_lines.surface_end()

func draw_box(box: AABB) -> void:
	self._begin()
	for corner in range(8):
		for axis in [1, 2, 4]:
			if (corner & axis) == 0:
				self._add(box.get_endpoint(corner), box.get_endpoint(corner | axis), Color.ORANGE)
	_lines.surface_end()

## The bones that `mask` has are lit. With no mask, all are.
func draw_skeleton(crowd: GatMultiMeshInstance3D, rig: GatRig, mask: PackedFloat32Array) -> void:
	var origins: PackedVector3Array = PackedVector3Array()
	self._begin()
	for joint in range(rig._parents.size()):
		var parent: int = joint if rig._parents[joint] < 0 else rig._parents[joint]
		var color: Color = IDLE_BONE.lerp(LIT_BONE, 1.0 if mask.is_empty() else mask[parent])
		origins.append(crowd._gat_state.poses.get_transform(0, joint, false).origin)
		self._add_bone(origins[parent], origins[joint], color)
	_lines.surface_end()

# The editor's own bone shape: a double pyramid, widest near its head.
func _add_bone(head: Vector3, tail: Vector3, color: Color) -> void:
	var along: Vector3 = (tail - head)
	var axis: Vector3 = Vector3.UP if along.is_zero_approx() else along.normalized()
	var across: Vector3 = axis.cross(Vector3.UP if absf(axis.y) < 0.9 else Vector3.RIGHT).normalized()
	for side in range(4):
		var spoke: Vector3 = (across.rotated(axis, (side * PI) / 2.0) * (along.length() * 0.08))
		var waist: Vector3 = (head.lerp(tail, 0.2) + spoke)
		self._add(head, waist, color)
		self._add(waist, tail, color)

func _begin() -> void:
	_lines.clear_surfaces()
	_lines.surface_begin(Mesh.PRIMITIVE_LINES)

func _add(first: Vector3, second: Vector3, color: Color) -> void:
	_lines.surface_set_color(color)
	_lines.surface_add_vertex(first)
	_lines.surface_add_vertex(second)

const FLOOR_CELLS: int = 12

const LIT_BONE: Color = Color(1.0, 0.8, 0.3)

const IDLE_BONE: Color = Color(0.3, 0.45, 0.7)
