extends Object
## Builds the battle's attachments from primitive meshes. Cloth is pale, so that it takes its bearer's colour.

const WOOD := Color(0.5, 0.33, 0.18)
const STEEL := Color(0.8, 0.84, 0.9)
const CLOTH := Color(0.85, 0.85, 0.85)
## Of a cone's radius. Hundreds carry these, so thin shafts get few sides.
const SIDES_PER_METRE := 55.0


static func create_shield() -> GatAttachment:
	var mesh := ArrayMesh.new()
	_add_part(mesh, _create_cone(0.3, 0.27, 0.04), Vector3.ZERO, CLOTH)
	_add_part(mesh, _create_cone(0.09, 0.03, 0.06), Vector3(0.0, 0.05, 0.0), WOOD)
	return _attach(&"shield", mesh, &"LeftLowerArm", Transform3D(Basis(), Vector3(0.13, 0.09, 0.0)))


static func create_spear() -> GatAttachment:
	var mesh := ArrayMesh.new()
	_add_part(mesh, _create_cone(0.018, 0.018, 2.1), Vector3(0.0, 0.4, 0.0), WOOD)
	_add_part(mesh, _create_cone(0.05, 0.0, 0.3), Vector3(0.0, 1.6, 0.0), STEEL)
	var through_fist := Basis(Quaternion(Vector3.UP, Vector3(-0.7, 0.0, 0.7).normalized()))
	return _attach(&"spear", mesh, &"LeftHand", Transform3D(through_fist, Vector3(0.09, -0.025, 0.0)))


static func create_banner() -> GatAttachment:
	var flag := BoxMesh.new()
	flag.size = Vector3(0.015, 0.5, 0.7)
	var mesh := ArrayMesh.new()
	_add_part(mesh, _create_cone(0.02, 0.02, 2.1), Vector3(0.0, 0.75, 0.0), WOOD)
	_add_part(mesh, flag, Vector3(0.0, 1.5, -0.36), CLOTH)
	return _attach(&"banner", mesh, &"UpperChest", Transform3D(Basis(), Vector3(0.0, 0.0, -0.24)))


static func create_ring() -> GatSelectionRing:
	var ring := GatSelectionRing.new()
	ring.radius = 0.5
	ring.color = Color(1.0, 1.0, 0.45)
	ring.visible_by_default = false
	return ring


static func create_health_bar() -> GatHealthBar:
	var bar := GatHealthBar.new()
	bar.hide_when_full = true
	bar.hide_when_empty = true
	return bar


static func _attach(name: StringName, mesh: Mesh, joint: StringName, transform: Transform3D) -> GatAttachment:
	var attachment := GatAttachment.new()
	attachment.name = name
	attachment.mesh = mesh
	attachment.joint = joint
	attachment.transform = transform
	attachment.visible_by_default = false
	return attachment


static func _add_part(mesh: ArrayMesh, shape: PrimitiveMesh, offset: Vector3, color: Color) -> void:
	var material := StandardMaterial3D.new()
	material.albedo_color = color
	var surface := SurfaceTool.new()
	surface.append_from(shape, 0, Transform3D(Basis(), offset))
	surface.set_material(material)
	surface.commit(mesh)


static func _create_cone(bottom_radius: float, top_radius: float, height: float) -> CylinderMesh:
	var cone := CylinderMesh.new()
	cone.bottom_radius = bottom_radius
	cone.top_radius = top_radius
	cone.height = height
	cone.radial_segments = maxi(6, roundi(bottom_radius * SIDES_PER_METRE))
	cone.rings = 0
	return cone
