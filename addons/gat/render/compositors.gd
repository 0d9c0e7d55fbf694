# Built from src/render/compositors.ts. Edit the source and run "npm run build".
@tool
## Finds the user's compositor that a camera draws with.
extends RefCounted

# The world last asked about, and the group in which its WorldEnvironment puts itself if it has a compositor.
static var _scenario: RID = RID()
static var _group: StringName = StringName("")

static func find(camera: Camera3D) -> Compositor:
	if camera.compositor != null:
		return camera.compositor
	var scenario: RID = (camera.get_world_3d()).scenario
	if scenario != _scenario:
		_scenario = scenario
		_group = StringName("_world_compositor_" + str(scenario.get_id()))
	var environment = camera.get_tree().get_first_node_in_group(_group)
	return null if environment == null else environment.compositor
