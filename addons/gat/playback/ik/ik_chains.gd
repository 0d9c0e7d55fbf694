# Built from src/playback/ik/ik_chains.ts. Edit the source and run "npm run build".
@tool
## A character's IK chains, looked up on its rig.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _IkChain = preload("res://addons/gat/playback/ik/ik_chain.gd")

## Those that can be used, each before any that hangs from it.
var chains: Array[_IkChain] = []
var names: PackedStringArray = PackedStringArray()
## Their places, by name.
var numbers: Dictionary = Dictionary()
## Why each of the others cannot be used, by name.
var problems: Dictionary = {}
## Chains that put feet on slopes. One counts only where the character's own leave room, and scripts do not see it.
var legs: Array[GatIKChain] = []
var _own_names: PackedStringArray = PackedStringArray()

## Null stands for a character that cannot be played.
func look_up(character: GatCharacter) -> void:
	chains = []
	names = PackedStringArray()
	numbers.clear()
	problems = {}
	if character != null:
		for source in character.ik_chains:
			if source != null:
				self._add(_IkChain.new(source, character._get_played_rig()))
	var own_problems: Dictionary = problems.duplicate()
	_own_names = PackedStringArray()
	for chain in chains:
		_own_names.append(chain.name)
	if character != null:
		for leg in legs:
			self._add(_IkChain.new(leg, character._get_played_rig()))
	problems = own_problems
	chains.sort_custom(func(first: _IkChain, second: _IkChain): return first.turned[0] < second.turned[0])
	for chain in chains:
		if _own_names.has(chain.name):
			numbers.set(StringName(chain.name), names.size())
		names.append(chain.name)

## The names of the character's own chains, in their order here.
func list_own_names() -> PackedStringArray:
	var own: PackedStringArray = PackedStringArray()
	for name in names:
		if _own_names.has(name):
			own.append(name)
	return own

func _add(chain: _IkChain) -> void:
	var problem: String = chain.problem
	for other in chains:
		if other.name == chain.name:
			problem = "another chain has its name. Rename one of them."
		if problem != "":
			break
		for joint in chain.list_claimed():
			if other.list_claimed().has(joint):
				problem = "\"" + str(other.name) + "\" turns the same joints. Give each joint to one chain."
	if chains.size() == _FrameLayout.MAX_CHAINS:
		problem = "a character has room for " + str(_FrameLayout.MAX_CHAINS) + " chains. Remove one."
	if problem == "":
		chains.append(chain)
	else:
		problems.set(chain.name, problem)
