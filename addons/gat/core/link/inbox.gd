# Built from src/core/link/inbox.ts. Edit the source and run "npm run build".
@tool
## Keeps what the navigator reported about the crowd's instances, until the game takes it.
extends RefCounted

const _Exchange = preload("res://addons/gat/core/agents/exchange.gd")
const _Report = preload("res://addons/gat/core/agents/report.gd")
const _Roll = preload("res://addons/gat/core/space/roll.gd")
const _Ledger = preload("res://addons/gat/core/link/ledger.gd")
const _ReportList = preload("res://addons/gat/core/link/report_list.gd")

## What `receive` kept: the navigator's records, with the other crowd's object id in place of its party.
var news: PackedInt64Array = PackedInt64Array()
var _arrived: _ReportList = _ReportList.new()
var _in_reach: _ReportList = _ReportList.new()
var _unreachable: _ReportList = _ReportList.new()
var _roll: _Roll
var _ledger: _Ledger

func _init(roll: _Roll, ledger: _Ledger):
	# ERROR: Unsupported expression: SuperKeyword
	_roll = roll
	_ledger = ledger

func list_of(kind: int) -> _ReportList:
	if kind == _Report.ARRIVED:
		return _arrived
	return _in_reach if kind == _Report.IN_REACH else _unreachable

## `crowds` has an object id for each party. What a step says of a goal that has been replaced since is dropped.
func receive(reports: PackedInt32Array, crowds: PackedInt64Array, step: int) -> void:
	var ledger: _Ledger = _ledger
	news.clear()
	for at in range(0, reports.size(), _Exchange.REPORT_SIZE):
		var kind: int = reports[at + _Exchange.REPORT_KIND]
		var id: int = reports[at + _Exchange.REPORT_ID]
		if not _roll.has_instance(id) or id >= ledger.count or ledger.is_newer(id, _Ledger.RENEWED, step):
			continue
		if kind != _Report.IN_REACH and ledger.is_newer(id, _Ledger.ORDERED, step):
			continue
		var party: int = reports[at + _Exchange.REPORT_OTHER_PARTY] if kind == _Report.IN_REACH else -1
		var has_other: bool = party >= 0 and party < crowds.size()
		var other_crowd: int = crowds[party] if has_other else 0
		var other_id: int = reports[at + _Exchange.REPORT_OTHER_ID] if has_other else -1
		self.list_of(kind).add(id, other_crowd, other_id)
		var end: int = news.size()
		news.resize(end + _Exchange.REPORT_SIZE)
		news[end + _Exchange.REPORT_KIND] = kind
		news[end + _Exchange.REPORT_ID] = id
		news[end + _Exchange.REPORT_OTHER_PARTY] = other_crowd
		news[end + _Exchange.REPORT_OTHER_ID] = other_id

func forget(id: int) -> void:
	_arrived.forget(id)
	_in_reach.forget(id)
	_unreachable.forget(id)

func forget_from(first: int) -> void:
	_arrived.forget_from(first)
	_in_reach.forget_from(first)
	_unreachable.forget_from(first)
