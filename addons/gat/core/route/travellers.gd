# Built from src/core/route/travellers.ts. Edit the source and run "npm run build".
@tool
## The memory of each agent's progress along its route.
extends RefCounted

const _Agent = preload("res://addons/gat/core/agents/agent.gd")
const _Traveller = preload("res://addons/gat/core/route/traveller.gd")

var words: PackedFloat32Array = PackedFloat32Array()
var tags: PackedInt32Array = PackedInt32Array()

static func words_of(agent: int) -> int:
	return (agent >> _Agent.SIZE_SHIFT) * _Traveller.WORD_COUNT

static func tags_of(agent: int) -> int:
	return (agent >> _Agent.SIZE_SHIFT) * _Traveller.TAG_COUNT

func fit(count: int) -> void:
	words.resize(count * _Traveller.WORD_COUNT)
	tags.resize(count * _Traveller.TAG_COUNT)

func read(agent: int, tag: int) -> int:
	return tags[(agent >> _Agent.SIZE_SHIFT) * _Traveller.TAG_COUNT + tag]

func write(agent: int, tag: int, value: int) -> void:
	tags[(agent >> _Agent.SIZE_SHIFT) * _Traveller.TAG_COUNT + tag] = value

func erase(agent: int) -> void:
	for word in range(_Traveller.WORD_COUNT):
		words[self.words_of(agent) + word] = 0.0
	for tag in range(_Traveller.TAG_COUNT):
		self.write(agent, tag, 0)
