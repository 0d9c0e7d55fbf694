# Built from src/data/impostor_budget.ts. Edit the source and run "npm run build".
@tool
## The project setting that limits the video memory of all crowds' impostors.
extends RefCounted

## Shows the setting in Project Settings.
static func register_setting() -> void:
	var name: String = SETTING
	if not ProjectSettings.has_setting(name):
		ProjectSettings.set_setting(name, USUAL_MEGABYTES)
	ProjectSettings.set_initial_value(name, USUAL_MEGABYTES)
	ProjectSettings.set_as_basic(name, true)
	var limits: String = "0," + str(MOST_MEGABYTES) + ",1,suffix:MB"
	var info: Dictionary = {
		"name": name,
		"type": Variant.Type.TYPE_INT,
		"hint": PropertyHint.PROPERTY_HINT_RANGE,
		"hint_string": limits,
	}
	ProjectSettings.add_property_info(info)

## In bytes.
static func read() -> int:
	var megabytes: float = USUAL_MEGABYTES
	if ProjectSettings.has_setting(SETTING):
		megabytes = ProjectSettings.get_setting_with_override(SETTING)
	return int(clampf(megabytes, 0.0, MOST_MEGABYTES) * 1048576.0)

const SETTING: String = "gat_crowds/impostors/memory_budget_mb"

const USUAL_MEGABYTES: int = 64

## A page of this is as high as WebGL 2 promises.
const MOST_MEGABYTES: int = 512
