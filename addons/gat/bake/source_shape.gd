# Built from src/bake/source_shape.ts. Edit the source and run "npm run build".
@tool
## An animated blend shape, on its way to being a joint. `node` is its mesh, and `bone` its index there.
extends "res://addons/gat/bake/source_joint.gd"

const _BlendShapes = preload("res://addons/gat/data/blend_shapes.gd")
const _SourceJoint = preload("res://addons/gat/bake/source_joint.gd")

var mesh_name: String = ""

func get_source_name() -> String:
	var mesh: ArrayMesh = (node).mesh
	return _BlendShapes.name_joint(mesh_name, String(mesh.get_blend_shape_name(bone)))

func get_neutral_local() -> Transform3D:
	return Transform3D.IDENTITY

func get_still_pose() -> PackedFloat32Array:
	var value: float = (node).get_blend_shape_value(bone)
	return _Words.pose_of(Vector3(value, 0.0, 0.0), Quaternion.IDENTITY, Vector3.ONE)
