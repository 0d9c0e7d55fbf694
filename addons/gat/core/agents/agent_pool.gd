# Built from src/core/agents/agent_pool.ts. Edit the source and run "npm run build".
@tool
## The records of all agents. They come in pages, so that a party can grow and no address changes.
extends RefCounted

const _Agent = preload("res://addons/gat/core/agents/agent.gd")
const _Exchange = preload("res://addons/gat/core/agents/exchange.gd")
const _Parties = preload("res://addons/gat/core/agents/parties.gd")

var words: PackedFloat64Array = PackedFloat64Array()
var tags: PackedInt32Array = PackedInt32Array()
## Each agent's own radius, mass and speed, or a negative number where it has its party's.
var traits: PackedFloat32Array = PackedFloat32Array()
var parties: _Parties = _Parties.new()
## How many records there are. The first page is never used, so that no agent is at NONE.
var count: int = self.PAGE_SIZE
var _free_pages: PackedInt32Array = PackedInt32Array()

## 16 bits of chance, as a share from 0 up to 1.
static func draw(number: int, salt: int) -> float:
	var bits: int = (((number & 2147483647) + 1) * 1540483477 + (salt & 2147483647) * 40503) & 4294967295
	bits = ((bits ^ (bits >> 15)) * 1540483477) & 4294967295
	bits = ((bits ^ (bits >> 13)) * 1540483477) & 4294967295
	return float(bits >> 16) / 65536.0

## NONE if there is no such agent.
func find(party: int, id: int) -> int:
	var parties: _Parties = self.parties
	if party < 0 or party >= parties.count or id < 0 or id >= parties.sizes[party]:
		return _Agent.NONE
	var page: int = parties.pages[parties.first_pages[party] + (id >> PAGE_SHIFT)]
	return ((page << PAGE_SHIFT) + (id & (PAGE_SIZE - 1))) << _Agent.SIZE_SHIFT

## New agents are absent. Those that go must be absent already.
func resize_party(party: int, size: int) -> void:
	var parties: _Parties = self.parties
	var old_size: int = parties.sizes[party]
	var first: int = parties.first_pages[party]
	var old_pages: int = parties.count_pages(party)
	var new_pages: int = (size + PAGE_SIZE - 1) >> PAGE_SHIFT
	for place in range(old_pages - 1, new_pages - 1, -1):
		_free_pages.append(parties.pages[first + place])
	if new_pages != old_pages:
		parties.add_pages(party, new_pages - old_pages)
	for place in range(old_pages, new_pages):
		parties.pages[first + place] = self._take_page()
	words.resize(count << _Agent.SIZE_SHIFT)
	tags.resize(count << _Agent.SIZE_SHIFT)
	traits.resize(count * _Exchange.TRAIT_COUNT)
	parties.sizes[party] = size
	for id in range(old_size, size):
		self.reset(party, id)

## Works out its radius, mass and speed from its own values and its party's.
func follow_traits(agent: int) -> void:
	var parties: _Parties = self.parties
	var party: int = tags[agent + _Agent.PARTY]
	var at: int = (agent >> _Agent.SIZE_SHIFT) * _Exchange.TRAIT_COUNT
	var radius: float = traits[at + _Exchange.TRAIT_RADIUS]
	var mass: float = traits[at + _Exchange.TRAIT_MASS]
	var speed: float = traits[at + _Exchange.TRAIT_SPEED]
	if radius < 0.0:
		radius = parties.read(party, _Parties.RADIUS)
	if mass < 0.0:
		mass = parties.read(party, _Parties.MASS)
	if speed < 0.0:
		var chance: float = 2.0 * self.draw(tags[agent + _Agent.ID], SALT_OF_SPEED) - 1.0
		speed = parties.read(party, _Parties.SPEED) * (1.0 + chance * parties.read(party, _Parties.SPEED_VARIATION))
	words[agent + _Agent.RADIUS] = clampf(radius, LEAST, MOST_RADIUS)
	var build: float = maxf(1.0, words[agent + _Agent.RADIUS] / parties.read(party, _Parties.RADIUS))
	words[agent + _Agent.HEIGHT] = parties.read(party, _Parties.HEIGHT) * build
	words[agent + _Agent.MASS] = clampf(mass, LEAST, MOST_MASS)
	words[agent + _Agent.SPEED] = clampf(speed, 0.0, MOST_SPEED)

func _take_page() -> int:
	if _free_pages.is_empty():
		count += PAGE_SIZE
		return (count >> PAGE_SHIFT) - 1
	var page: int = _free_pages[_free_pages.size() - 1]
	_free_pages.resize(_free_pages.size() - 1)
	return page

## It must be absent.
func reset(party: int, id: int) -> void:
	var agent: int = self.find(party, id)
	for offset in range(_Agent.SIZE):
		words[agent + offset] = 0.0
		tags[agent + offset] = 0
	for kind in range(_Exchange.TRAIT_COUNT):
		traits[(agent >> _Agent.SIZE_SHIFT) * _Exchange.TRAIT_COUNT + kind] = -1.0
	words[agent + _Agent.FACE_Z] = 1.0
	tags[agent + _Agent.PARTY] = party
	tags[agent + _Agent.ID] = id
	tags[agent + _Agent.KEY] = (party << _Agent.KEY_SHIFT) + id
	tags[agent + _Agent.CELL] = -1
	self.follow_traits(agent)

const PAGE_SHIFT: int = 5

const PAGE_SIZE: int = 32

const SALT_OF_SPEED: int = 977

const LEAST: float = 0.001

const MOST_RADIUS: float = 1000.0

const MOST_MASS: float = 1000000000.0

const MOST_SPEED: float = 1000.0

const FARTHEST: float = 10000000.0
