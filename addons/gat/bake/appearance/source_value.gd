# Built from src/bake/appearance/source_value.ts. Edit the source and run "npm run build".
@tool
## One number that appearance tracks set, on its way to being a joint. `node` is the one that its first track names.
extends "res://addons/gat/bake/source_joint.gd"

const _AppearancePath = preload("res://addons/gat/data/appearance/appearance_path.gd")
const _SourceJoint = preload("res://addons/gat/bake/source_joint.gd")

var path: _AppearancePath
var component: String = ""
var name: String = ""
## What the scene has, or NAN where that is a shader's default, which a headless engine cannot tell.
var own_value: float = NAN

func get_source_name() -> String:
	return name

func get_neutral_local() -> Transform3D:
	return Transform3D.IDENTITY

## With no track, nothing replaces the character's own value.
func get_still_pose() -> PackedFloat32Array:
	return _Words.pose_of(Vector3.ZERO, Quaternion.IDENTITY, Vector3.ONE)

## With physical light units, the engine multiplies a material's energy by its intensity.
func find_factor() -> float:
	var holder: Object = path.holder
	var is_physical: bool = ProjectSettings.get_setting(PHYSICAL_UNITS) == true
	var is_energy: bool = holder is BaseMaterial3D and path.uniform == "emission_energy"
	return (holder).emission_intensity if is_physical and is_energy else 1.0

const PHYSICAL_UNITS: String = "rendering/lights_and_shadows/use_physical_light_units"
