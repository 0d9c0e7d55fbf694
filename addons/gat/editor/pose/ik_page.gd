# Built from src/editor/pose/ik_page.ts. Edit the source and run "npm run build".
@tool
## The character's IK chains. While it shows, the preview has the selected one follow a target.
extends HBoxContainer

const _HumanoidGuess = preload("res://addons/gat/bake/retarget/humanoid_guess.gd")
const _IkChains = preload("res://addons/gat/playback/ik/ik_chains.gd")
const _Document = preload("res://addons/gat/editor/dock/document.gd")
const _IconButton = preload("res://addons/gat/editor/dock/icon_button.gd")
const _Widgets = preload("res://addons/gat/editor/dock/widgets.gd")
const _PreviewPlayer = preload("res://addons/gat/editor/preview/preview_player.gd")
const _Form = preload("res://addons/gat/editor/pose/form.gd")

var _document: _Document
var _player: _PreviewPlayer
var _tree: Tree = _Widgets.create_tree(["Chains"])
var _form: _Form = _Form.new()
var _problem: Label = Label.new()
var _buttons: Array[_IconButton] = [_IconButton.new("Add", "Add", "Add a chain.", self._add), _IconButton.new("Detect", "Search", "Add chains for the feet, hands and head of a humanoid.", self._detect), _IconButton.new("", "Remove", "Remove the selected chain.", self._remove)]
var _selected: int = 0

func _init(document: _Document, player: _PreviewPlayer):
	# ERROR: Unsupported expression: SuperKeyword
	name = StringName("IK")
	_document = document
	_player = player
	var bar: HBoxContainer = HBoxContainer.new()
	for button in _buttons:
		bar.add_child(button)
	var left: Control = _Widgets.expand(VBoxContainer.new())
	for control in [bar, _tree]:
		left.add_child(control)
	var right: Control = _Widgets.expand(VBoxContainer.new())
	right.size_flags_stretch_ratio = 2.0
	for control in [_problem, _form]:
		right.add_child(control)
	self.add_child(left)
	self.add_child(right)
	_problem.autowrap_mode = TextServer.AUTOWRAP_WORD_SMART
	_tree.hide_folding = true
	_tree.item_selected.connect(_select)
	_form.edited.connect(_apply)
	document.changed.connect(_refresh)
	visibility_changed.connect(_refresh)

func _refresh() -> void:
	_player.ik_chain = ""
	if not self.is_visible_in_tree():
		return
	var rig: GatRig = _document.get_rig()
	var can_edit: bool = _document.is_editable() and rig != null and rig._vertex_frame_count == 0
	var chains: Array[GatIKChain] = _document.copy_options().ik_chains
	_selected = clampi(_selected, 0, maxi(0, chains.size() - 1))
	for button in _buttons:
		button.disabled = not can_edit
	_buttons[2].disabled = not can_edit or chains.is_empty()
	for item in _Widgets.fit_items(_tree, chains.size()):
		item.set_text(0, String(chains[item.get_index()].name))
		if item.get_index() == _selected and not item.is_selected(0):
			item.select(0)
	var chain: GatIKChain = chains[_selected] if can_edit and not chains.is_empty() else null
	if chain != null:
		chain._offered_joints = (rig).get_joint_names()
		_player.ik_chain = String(chain.name)
	_form.show_resource(chain, PackedStringArray())
	var found: _IkChains = _IkChains.new()
	found.look_up(_document.character)
	var problem: String = "" if chain == null else found.problems.get(String(chain.name), "")
	_problem.text = "" if problem == "" else "This chain does nothing: " + str(problem)
	_problem.visible = _problem.text != ""
	_problem.add_theme_color_override("font_color", _Widgets.color("warning_color"))

func _select() -> void:
	_selected = (_tree.get_selected()).get_index()
	_document.announce()

func _apply(property: String) -> void:
	var options: GatBakeOptions = _document.copy_options()
	options.ik_chains[_selected] = _form.get_resource()
	_document.edit("Set " + str(property.capitalize()), options, true)

func _add() -> void:
	var options: GatBakeOptions = _document.copy_options()
	var names: PackedStringArray = PackedStringArray()
	for other in options.ik_chains:
		names.append(String(other.name))
	var chain: GatIKChain = GatIKChain.new()
	var number: int = 1
	while names.has("chain_" + str(number)):
		number += 1
	chain.name = StringName("chain_" + str(number))
	_selected = options.ik_chains.size()
	options.ik_chains.append(chain)
	_document.edit("Add IK Chain", options)

func _remove() -> void:
	var options: GatBakeOptions = _document.copy_options()
	options.ik_chains.remove_at(_selected)
	_document.edit("Remove IK Chain", options)

func _detect() -> void:
	var rig: GatRig = _document.get_rig()
	var options: GatBakeOptions = _document.copy_options()
	var names: PackedStringArray = rig.get_joint_names()
	var bones: Dictionary = _HumanoidGuess.new(names, rig._parents.slice(0, names.size())).bones
	var count: int = options.ik_chains.size()
	var taken: PackedStringArray = PackedStringArray()
	for other in options.ik_chains:
		taken.append_array([String(other.name), String(other.joint)])
	for parts in USUAL_CHAINS:
		if not bones.has_all(parts) or taken.has(parts[0].to_snake_case()) or taken.has(rig._joint_names[bones.get(parts[0])]):
			continue
		var chain: GatIKChain = GatIKChain.new()
		chain.name = StringName(parts[0].to_snake_case())
		if parts.size() == 1:
			chain.type = GatIKChain.TYPE_LOOK_AT
		for index in range(parts.size()):
			chain.set(JOINT_PROPERTIES[index], rig._joint_names[bones.get(parts[index])])
		if parts[0].ends_with("Hand"):
			chain.direction = Vector3.FORWARD
			chain.keep_end_rotation = false
		options.ik_chains.append(chain)
	if options.ik_chains.size() > count:
		_document.edit("Detect IK Chains", options)
	else:
		_document.refuse("Cannot detect more chains: no other joints are named like the feet, hands or head of a humanoid. Press Add.")

const JOINT_PROPERTIES: Array[String] = ["joint", "middle_joint", "root_joint"]

## The humanoid profile's bones for those properties.
const USUAL_CHAINS: Array[Array] = [["LeftFoot", "LeftLowerLeg", "LeftUpperLeg"], ["RightFoot", "RightLowerLeg", "RightUpperLeg"], ["LeftHand", "LeftLowerArm", "LeftUpperArm"], ["RightHand", "RightLowerArm", "RightUpperArm"], ["Head"]]
