# Built from src/core/agents/parties.ts. Edit the source and run "npm run build".
@tool
## The crowds of a navigator: what their agents have in common, and the pages that those are on.
extends RefCounted

const _Trig = preload("res://addons/gat/core/math/trig.gd")

## Some of these numbers may be free.
var count: int = 0
## How many agents each has, or FREE.
var sizes: PackedInt32Array = PackedInt32Array()
## SIZE numbers for each.
var settings: PackedFloat64Array = PackedFloat64Array()
## The pages in use, by party and then by id.
var pages: PackedInt32Array = PackedInt32Array()
## A party's pages lie from its entry to the next one's.
var first_pages: PackedInt32Array = PackedInt32Array([0])

func has_party(party: int) -> bool:
	return party >= 0 and party < count and sizes[party] != FREE

## Returns false if the number is in use, or out of range.
func add(party: int) -> bool:
	if party < 0 or party >= MOST or self.has_party(party):
		return false
	while count <= party:
		count += 1
		sizes.append(FREE)
		first_pages.append(pages.size())
	settings.resize(count * SIZE)
	sizes[party] = 0
	return true

func read(party: int, setting: int) -> float:
	return settings[party * SIZE + setting]

func write(party: int, setting: int, value: float) -> void:
	settings[party * SIZE + setting] = value

func count_pages(party: int) -> int:
	return first_pages[party + 1] - first_pages[party]

## Makes room after the party's pages, for the caller to fill. A negative number takes some away.
func add_pages(party: int, added: int) -> void:
	var old_size: int = pages.size()
	var end: int = first_pages[party + 1]
	if added > 0:
		pages.resize(old_size + added)
		for place in range(old_size - 1, end - 1, -1):
			pages[place + added] = pages[place]
	else:
		for place in range(end, old_size):
			pages[place + added] = pages[place]
		pages.resize(old_size + added)
	for later in range(party + 1, count + 1):
		first_pages[later] += added

func find_largest_radius() -> float:
	var largest: float = 0.0
	for party in range(count):
		if sizes[party] > 0:
			largest = maxf(largest, self.read(party, RADIUS))
	return largest

## Works out how far each party's agents can turn in a step.
func measure_turns(seconds: float) -> void:
	for party in range(count):
		var angle: float = minf(PI, self.read(party, TURN_RATE) * seconds)
		self.write(party, TURN_COSINE, _Trig.cosine(angle))
		self.write(party, TURN_SINE, _Trig.sine(angle))

const FREE: int = -1

## As many as fit into an agent's key.
const MOST: int = 1024

const SIZE: int = 9

const RADIUS: int = 0

const MASS: int = 1

const SPEED: int = 2

## The share of the speed by which an agent's may differ either way.
const SPEED_VARIATION: int = 3

const ACCELERATION: int = 4

## In radians a second.
const TURN_RATE: int = 5

const HEIGHT: int = 6

const TURN_COSINE: int = 7

const TURN_SINE: int = 8
