# Built from src/core/route/saved_flow_fields.ts. Edit the source and run "npm run build".
@tool
## What the routes of all parties have in common, as saved numbers. A field's costs are not among them: they are worked out again.
extends RefCounted

const _Dispatch = preload("res://addons/gat/core/route/dispatch.gd")
const _FieldPages = preload("res://addons/gat/core/route/field_pages.gd")
const _FieldWork = preload("res://addons/gat/core/route/field_work.gd")
const _FlowFields = preload("res://addons/gat/core/route/flow_fields.gd")
const _Jams = preload("res://addons/gat/core/route/jams.gd")
const _NumberReader = preload("res://addons/gat/core/route/number_reader.gd")
const _RouteParts = preload("res://addons/gat/core/route/route_parts.gd")
const _Routes = preload("res://addons/gat/core/route/routes.gd")

## The highest numbers that reading allows.
var most_cell: int = 0
var most_island: int = 0
var most_field: int = 0
var _routes: _Routes
var _parts: _RouteParts
var _reader: _NumberReader
var _is_applied: bool = false

func _init(routes: _Routes, reader: _NumberReader):
	# ERROR: Unsupported expression: SuperKeyword
	_routes = routes
	_parts = routes.parts
	_reader = reader

func write(out: PackedFloat64Array) -> void:
	var fields: _FlowFields = _parts.fields
	var jams: _Jams = _parts.jams
	var dispatch: _Dispatch = _routes.dispatch
	out.append(float(_routes.clock))
	out.append(float(_routes.search_work.debt))
	jams.cells.sort()
	out.append(float(jams.cells.size()))
	for cell in jams.cells:
		self._write_pair(out, cell, jams.loads[cell])
	var list: int = self._begin_list(out)
	for slot in range(_Dispatch.SLOTS):
		if dispatch.demands[slot] == 0:
			continue
		out[list] += 1.0
		self._write_pair(out, dispatch.places[slot], dispatch.demands[slot])
	list = self._begin_list(out)
	for field in range(1, fields.end):
		if fields.islands[field] == _FlowFields.CLOSED:
			continue
		out[list] += 1.0
		self._write_pair(out, field, fields.islands[field])
		out.append(fields.x[field])
		out.append(fields.y[field])
		out.append(fields.z[field])
		self._write_pair(out, fields.is_urgent[field], fields.is_stale[field])
		self._write_pair(out, fields.ages[field], fields.idle_times[field])
		self._write_page(out, fields.pages[field])
	out.append(float(fields.in_work))
	if fields.in_work != 0:
		self._write_page(out, fields.spare_page)

## With `is_applied` false it only checks.
func read(is_applied: bool) -> void:
	var reader: _NumberReader = _reader
	var fields: _FlowFields = _parts.fields
	_is_applied = is_applied
	var clock: int = reader.take_int(0, _Routes.FORGET_PERIOD - 1)
	var debt: int = reader.take_int(0, _NumberReader.MOST_INT)
	if is_applied:
		_routes.forget_fields()
		_routes.clock = clock
		_routes.search_work.debt = debt
	for _jam in range(reader.take_count()):
		self._read_jam()
	for _demand in range(reader.take_count()):
		self._read_demand()
	var field_count: int = reader.take_int(0, most_field)
	for _field in range(field_count):
		self._read_field()
	var in_work: int = reader.take_int(0, most_field)
	if in_work == 0:
		return
	var has_page: bool = self._read_page(fields.spare_page)
	if has_page and fields.islands[in_work] != _FlowFields.CLOSED:
		fields.in_work = in_work

func _begin_list(out: PackedFloat64Array) -> int:
	out.append(0.0)
	return out.size() - 1

func _write_pair(out: PackedFloat64Array, first: int, second: int) -> void:
	out.append(float(first))
	out.append(float(second))

func _write_page(out: PackedFloat64Array, page: int) -> void:
	var pages: _FieldPages = _parts.pages
	var levels: PackedByteArray = _parts.jams.levels
	out.append(float(pages.source_cells[page]))
	if pages.source_cells[page] < 0:
		return
	out.append(pages.source_x[page])
	out.append(pages.source_z[page])
	out.append(float(pages.works[page]))
	var list: int = self._begin_list(out)
	var start: int = pages.jam_start_of(page)
	for cell in range(_parts.ground.cell_count):
		if levels[start + cell] == 0:
			continue
		out[list] += 1.0
		self._write_pair(out, cell, levels[start + cell])

func _read_jam() -> void:
	var cell: int = _reader.take_int(0, most_cell)
	var amount: int = _reader.take_int(1, _Jams.MOST_LOAD)
	if not _is_applied:
		return
	_parts.jams.add_load(cell, amount)
	_parts.jams.update_level(cell)

func _read_demand() -> void:
	var place: int = _reader.take_int(0, _NumberReader.MOST_INT)
	var demand: int = _reader.take_int(1, _Dispatch.MOST_DEMAND)
	if not _is_applied:
		return
	_routes.dispatch.places[place % _Dispatch.SLOTS] = place
	_routes.dispatch.demands[place % _Dispatch.SLOTS] = demand

func _read_field() -> void:
	var reader: _NumberReader = _reader
	var fields: _FlowFields = _parts.fields
	var field: int = reader.take_int(1, most_field)
	var island: int = reader.take_int(0, most_island)
	var x: float = reader.take_coordinate()
	var y: float = reader.take_coordinate()
	var z: float = reader.take_coordinate()
	var is_urgent: int = reader.take_int(0, 1)
	var is_stale: int = reader.take_int(0, 1)
	var age: int = reader.take_int(0, _FieldWork.MOST_AGE)
	var idle_time: int = reader.take_int(0, _FieldWork.MOST_IDLE_TIME)
	if _is_applied:
		fields.open(field, island, x, y, z)
		fields.is_urgent[field] = is_urgent
		fields.is_stale[field] = is_stale
		fields.ages[field] = age
		fields.idle_times[field] = idle_time
	self._read_page(fields.pages[field] if _is_applied else 0)

## Returns whether the page was filled.
func _read_page(page: int) -> bool:
	var reader: _NumberReader = _reader
	var pages: _FieldPages = _parts.pages
	var source: int = reader.take_int(-1, most_cell)
	if source < 0:
		return false
	var x: float = reader.take_coordinate()
	var z: float = reader.take_coordinate()
	var work: int = reader.take_int(0, _NumberReader.MOST_INT)
	if _is_applied:
		pages.open(page, source, x, z)
	for _level in range(reader.take_count()):
		var cell: int = reader.take_int(0, most_cell)
		var level: int = reader.take_int(1, 255)
		if _is_applied:
			_parts.jams.levels[pages.jam_start_of(page) + cell] = level
	if not _is_applied:
		return false
	var field_work: _FieldWork = _routes.field_work
	field_work.march.begin(page)
	while pages.works[page] < work and not field_work.march.is_finished():
		field_work.march.advance()
	return true
