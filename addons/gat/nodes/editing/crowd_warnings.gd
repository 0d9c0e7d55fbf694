# Built from src/nodes/editing/crowd_warnings.ts. Edit the source and run "npm run build".
@tool
## Collects a crowd's configuration warnings. Each says what to click.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _Names = preload("res://addons/gat/data/names.gd")
const _ClipTable = preload("res://addons/gat/playback/clip_table.gd")
const _CrowdState = preload("res://addons/gat/playback/crowd_state.gd")
const _CrowdMeshes = preload("res://addons/gat/render/crowd_meshes.gd")
const _SkinCall = preload("res://addons/gat/render/skin_call.gd")
const _Placer = preload("res://addons/gat/nodes/placement/placer.gd")

var lines: PackedStringArray = PackedStringArray()
var _state: _CrowdState

func _init(state: _CrowdState):
	# ERROR: Unsupported expression: SuperKeyword
	_state = state

func check_character() -> void:
	var character: GatCharacter = _state.character
	if character == null:
		lines.append("It has no character. Bake a model in the Crowd dock at the bottom of the editor, and drag the result onto Character.")
	elif character._find_problem() != "":
		lines.append("Its character cannot be played: " + str(character._find_problem()))
	for chain in _state.ik.problems.keys():
		lines.append("The IK chain \"" + str(chain) + "\" of its character does nothing: " + str(_state.ik.problems.get(chain)))

func check_instances(crowd: Node3D, placer: _Placer) -> void:
	var placement: GatPlacement = placer.placement
	var problem: String = placer.find_blocker()
	if problem == "" and placer.problem != "":
		problem = "" + str(placer.problem) + " Then press Apply Placement."
	if problem != "":
		lines.append("Its placement cannot be applied: " + str(problem))
	elif _state.core.get_count() == 0:
		lines.append("It has no instances. " + str(self._advise_on_count(crowd, placement)))
	elif self._stand_on_one_spot():
		var advice: String = "Click Placement and choose New GatGridPlacement, or place them from a script." if placement == null else "Click Placement and give them more space."
		lines.append("All its instances stand on one spot. " + str(advice))
	elif placer.shortcoming != "":
		lines.append(placer.shortcoming)

## `place` is where the inspector shows the name. Like the next, it needs a character that can be played.
func check_clip(clip: String, place: String) -> void:
	self._check_name("clip", clip, self._get_rig()._list_playable_names(), place)

func check_joint(joint: String, place: String) -> void:
	self._check_name("joint", joint, self._get_rig()._joint_names, place)

## A clip that only holds a pose cannot freeze.
func check_autoplay_loops() -> void:
	var table: _ClipTable = _state.playback.table
	var ending: PackedStringArray = PackedStringArray()
	for slot in _state.playback.autoplay.slots:
		if table.clips[slot].loop_mode != Animation.LOOP_NONE:
			return
		var name: String = String(table.names[slot])
		if slot != _FrameLayout.SLOT_STILL and table.clips[slot].mask.has(1.0) and not ending.has(name):
			ending.append(name)
	if ending.is_empty() or _state.graphs.is_running or _state.core.do_clips_change():
		return
	var names: String = "\", \"".join(ending)
	lines.append("No clip of its autoplay loops, so its instances will freeze at the end of \"" + str(names) + "\". To loop a clip, open the character in the Crowd dock and choose Loop in the clip's row.")

func check_sequences() -> void:
	for index in range(_state.sequences.size()):
		var sequence: GatSequence = _state.sequences[index]
		if sequence == null:
			continue
		var place: String = "Playback > Sequences > " + str(index)
		if sequence.name == "":
			lines.append("A sequence has no name to be played by. Set " + str(place) + " > Name.")
		if sequence._find_problem() != "":
			lines.append("In " + str(place) + ", " + str(sequence._find_problem()))
		for clip in sequence.clips:
			self.check_clip(clip, "" + str(place) + " > Clips")

func check_attachments() -> void:
	for index in range(_state.attachments.size()):
		if _state.attachments[index] == null:
			continue
		var place: String = "Drawing > Attachments > " + str(index)
		var problem: String = _state.attachments[index]._find_problem()
		if problem != "":
			lines.append("" + str(place) + " is not drawn: " + str(problem))
		if _state.find_marker_problem(index) != "":
			lines.append("For " + str(place) + ", " + str(_state.find_marker_problem(index)))
		var joint: String = String(_state.attachments[index].joint)
		if joint != "":
			self.check_joint(joint, "" + str(place) + " > Joint")

func check_shaders(crowd: GeometryInstance3D) -> void:
	var worn: Array = [crowd.material_override, crowd.material_overlay]
	if crowd.material_override == null:
		worn.append_array(self._list_own_materials())
	var shaders: Array[Shader] = []
	for first in worn:
		for material in _CrowdMeshes.list_passes(first):
			if material is ShaderMaterial and material.shader != null and not shaders.has(material.shader):
				shaders.append(material.shader)
	for shader in shaders:
		var advice: String = _SkinCall.advise(shader)
		if advice != "":
			lines.append(advice)

func _list_own_materials() -> Array:
	var meshes: Array[Mesh] = []
	meshes.append_array((_state.character)._meshes)
	for attachment in _state.attachments:
		if attachment == null or attachment._is_marker():
			continue
		if attachment.mesh != null:
			meshes.append(attachment.mesh)
	var materials: Array = []
	for mesh in meshes:
		for surface in range(mesh.get_surface_count()):
			materials.append(mesh.surface_get_material(surface))
	return materials

func _get_rig() -> GatRig:
	return _state.playback.table.rig

func _check_name(kind: String, name: String, names: PackedStringArray, place: String) -> void:
	if name == "":
		lines.append("No " + str(kind) + " is chosen. Choose one under " + str(place) + ".")
	elif not names.has(name):
		lines.append("The character has no " + str(kind) + " \"" + str(name) + "\". " + str(_Names.suggest(name, names)) + " Choose one under " + str(place) + ".")

func _advise_on_count(crowd: Node3D, placement: GatPlacement) -> String:
	if placement == null:
		return "Raise Instance Count, or add them from a script."
	if placement.share_between_crowds and crowd.get("placement_weight") == 0.0:
		return "Raise Placement Weight."
	if not (placement is GatNodePlacement):
		return placement._advise_on_count()
	if placement.group != "":
		return "Add 3D nodes to the group \"" + str(placement.group) + "\", and press Apply Placement."
	var parent: Node = placement._find_parent(crowd)
	return "Add 3D nodes, such as Marker3D, as children of \"" + str(placement.parent if parent == null else parent.name) + "\"."

func _stand_on_one_spot() -> bool:
	var count: int = _state.core.get_count()
	if count < 2:
		return false
	var spot: Vector3 = _state.core.get_transform(0).origin
	for id in range(count - 1, 0, -ceili(count / SAMPLES)):
		if not _state.core.get_transform(id).origin.is_equal_approx(spot):
			return false
	return true

## Warnings are worked out several times a second, so a large crowd is judged by this many instances.
const SAMPLES: float = 256.0
