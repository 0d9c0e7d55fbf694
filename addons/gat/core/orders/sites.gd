# Built from src/core/orders/sites.ts. Edit the source and run "npm run build".
@tool
## Who is on the way to each site of each gathering: a hash table whose lists run through the duties.
extends RefCounted

const _Agent = preload("res://addons/gat/core/agents/agent.gd")
const _Duty = preload("res://addons/gat/core/orders/duty.gd")
const _Order = preload("res://addons/gat/core/orders/order.gd")

var _marks: PackedInt32Array
var _heads: PackedInt32Array = PackedInt32Array()

func _init(marks: PackedInt32Array):
	# ERROR: Unsupported expression: SuperKeyword
	_marks = marks

func fit(count: int) -> void:
	var size: int = 64
	while size < count:
		size *= 2
	if size == _heads.size():
		return
	_heads.clear()
	_heads.resize(size)
	for agent in range(0, count << _Agent.SIZE_SHIFT, _Agent.SIZE):
		self.add(agent)

## Call once its duty has a site.
func add(agent: int) -> void:
	var duty: int = agent >> _Duty.SHIFT
	if not self._has_site(duty):
		return
	var bucket: int = self._find_bucket(_marks[duty + _Duty.ORDER], _marks[duty + _Duty.MARK])
	_marks[duty + _Duty.OTHER] = _heads[bucket]
	_heads[bucket] = agent

## Takes away its site, if it has one.
func remove(agent: int) -> void:
	var marks: PackedInt32Array = _marks
	var duty: int = agent >> _Duty.SHIFT
	if not self._has_site(duty):
		return
	var bucket: int = self._find_bucket(marks[duty + _Duty.ORDER], marks[duty + _Duty.MARK])
	var link: int = (_heads[bucket] >> _Duty.SHIFT) + _Duty.OTHER
	if _heads[bucket] == agent:
		_heads[bucket] = marks[duty + _Duty.OTHER]
	else:
		while marks[link] != agent:
			link = (marks[link] >> _Duty.SHIFT) + _Duty.OTHER
		marks[link] = marks[duty + _Duty.OTHER]
	marks[duty + _Duty.MARK] = 0
	marks[duty + _Duty.OTHER] = _Agent.NONE

func find_owner(order: int, site: int) -> int:
	var agent: int = _heads[self._find_bucket(order, site)]
	while agent != _Agent.NONE:
		var duty: int = agent >> _Duty.SHIFT
		if _marks[duty + _Duty.MARK] == site and _marks[duty + _Duty.ORDER] == order:
			return agent
		agent = _marks[duty + _Duty.OTHER]
	return _Agent.NONE

## Rows start at golden steps through a table, so that neighbours in a row stay together.
static func spread(site: int) -> int:
	return (site & (ROW - 1)) + (site >> ROW_SHIFT) * 2654435769

## The six neighbours of a site, in turn.
static func find_neighbour(site: int, side: int) -> int:
	var step: int = 1 if side % 3 == 0 else ROW if side % 3 == 1 else ROW - 1
	return site + step if side < 3 else site - step

func _has_site(duty: int) -> bool:
	return _marks[duty + _Duty.KIND] == _Order.KIND_MOVE and _marks[duty + _Duty.MARK] != 0

func _find_bucket(order: int, site: int) -> int:
	return (self.spread(site) + (order >> _Order.SIZE_SHIFT) * 40503) & (_heads.size() - 1)

## A site is a point of a lattice of triangles: its row times ROW, plus its column. Both count from MIDDLE.
const ROW_SHIFT: int = 15

const ROW: int = 32768

const MIDDLE: int = 16384
