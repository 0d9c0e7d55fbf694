# Built from src/render/impostor/atlas.ts. Edit the source and run "npm run build".
@tool
## The sheets of one model that views have asked for. Crowds that look alike share it. Main thread.
extends RefCounted

const _ImpostorLayout = preload("res://addons/gat/data/impostor_layout.gd")
const _AtlasPages = preload("res://addons/gat/render/impostor/atlas_pages.gd")
const _Job = preload("res://addons/gat/render/impostor/job.gd")
const _Sheet = preload("res://addons/gat/render/impostor/sheet.gd")
const _SheetMaker = preload("res://addons/gat/render/impostor/sheet_maker.gd")

var pages: _AtlasPages
## By slot: a bit for each band that is there. Floats, as a frame buffer takes them.
var bands: PackedFloat32Array = PackedFloat32Array()
## The largest mean area of a sheet's tiles, in texels. 0 while there is no sheet.
var area: int = 0
var users: int = 0
## By slot and band.
var sheets: Dictionary = Dictionary()
var _maker: _SheetMaker
var _has_table: bool = false
var _job: _Job = null
var _drawn: _Sheet = null
var _worked_frame: int = -1

func _init(maker: _SheetMaker, slots: int, most_bytes: int):
	# ERROR: Unsupported expression: SuperKeyword
	_maker = maker
	pages = _AtlasPages.new(most_bytes)
	bands.resize(slots)

func release() -> void:
	if _job != null:
		_job.stop()

## Notes that a slot's `wanted` bands are in use. Returns how many of them are pending.
func want(slot: int, wanted: int, frame: int) -> int:
	var pending: int = 0
	for band in range(_ImpostorLayout.BAND_COUNT):
		if ((wanted >> band) & 1) == 0:
			continue
		var key: Vector2i = Vector2i(slot, band)
		if not sheets.has(key):
			sheets.set(key, _Sheet.new(slot, band))
		sheets.get(key).wanted_frame = frame
		pending += int(sheets.get(key).is_pending())
	return pending

## Whether a sheet that is in use found no room.
func is_short_of_room(frame: int) -> bool:
	for sheet in sheets.values():
		if sheet.refused_frame >= 0 and frame - sheet.wanted_frame < FRESH_FRAMES:
			return true
	return false

## Takes in the sheet that is done, and starts the next. `find_room` takes the pages and a count of lines, and returns the first or -1.
func work(frame: int, find_room: Callable) -> void:
	if frame == _worked_frame:
		return
	_worked_frame = frame
	if _job != null and not _job.is_done():
		return
	if _job != null:
		self._store(_drawn, _maker.take(), frame, find_room)
	_job = null
	_drawn = self._choose_next(frame, find_room)
	if _drawn == null:
		return
	_maker.start(_drawn.slot, _drawn.band)
	_job = _Job.new(_maker.sketch.bind(TILES_A_STEP))

## The one that has gone unused longest, if that is long enough.
func find_stale(frame: int) -> _Sheet:
	var oldest: _Sheet = null
	for sheet in self._list_present():
		if oldest == null or sheet.wanted_frame < oldest.wanted_frame:
			oldest = sheet
	return oldest if oldest != null and frame - oldest.wanted_frame > STALE_FRAMES else null

func drop(sheet: _Sheet) -> void:
	pages.give_back(sheet.first_line)
	sheet.first_line = -1
	self._write_table()

func _choose_next(frame: int, find_room: Callable) -> _Sheet:
	var next: _Sheet = null
	for sheet in sheets.values():
		if sheet.is_there() or frame - sheet.wanted_frame >= FRESH_FRAMES:
			continue
		if sheet.refused_frame >= 0 and frame - sheet.refused_frame > RETRY_FRAMES:
			var first: int = self._place(sheet, frame, find_room)
			if first >= 0:
				pages.give_back(first)
		# A clip with no sheet at all is drawn as meshes, so it goes first.
		if sheet.is_pending() and (next == null or bands[sheet.slot] == 0.0):
			next = sheet
	return next

func _place(sheet: _Sheet, frame: int, find_room: Callable) -> int:
	var table_lines: int = _AtlasPages.count_lines(bands.size() * _ImpostorLayout.BAND_COUNT * 4)
	_has_table = _has_table or (find_room.call(pages, table_lines)) == 0
	var first: int = (find_room.call(pages, sheet.lines)) if _has_table else -1
	sheet.refused_frame = frame if first < 0 else -1
	return first

func _store(sheet: _Sheet, bytes: PackedByteArray, frame: int, find_room: Callable) -> void:
	sheet.lines = _AtlasPages.count_lines(bytes.size())
	if sheet.lines == 0:
		return
	sheet.area = maxi(1, bytes.decode_u32(_ImpostorLayout.SHEET_AREA * 4))
	sheet.first_line = self._place(sheet, frame, find_room)
	if not sheet.is_there():
		return
	pages.write(sheet.first_line, bytes)
	self._write_table()

func _list_present() -> Array[_Sheet]:
	var present: Array[_Sheet] = []
	for sheet in sheets.values():
		if sheet.is_there():
			present.append(sheet)
	return present

## A slot with no sheet borrows those of the first that has one.
func _write_table() -> void:
	var present: Array[_Sheet] = self._list_present()
	var rows: Dictionary = {}
	bands.fill(0.0)
	area = 0
	for sheet in present:
		bands[sheet.slot] += 1 << sheet.band
		area = maxi(area, sheet.area)
		if not rows.has(sheet.slot):
			rows.set(sheet.slot, self._list_nearest(sheet.slot, present))
	if present.is_empty():
		return
	var table: PackedInt32Array = PackedInt32Array()
	for slot in range(bands.size()):
		table.append_array(rows.get(slot if rows.has(slot) else present[0].slot))
	pages.write(0, table.to_byte_array())

func _list_nearest(slot: int, present: Array[_Sheet]) -> PackedInt32Array:
	var entries: PackedInt32Array = PackedInt32Array()
	for band in range(_ImpostorLayout.BAND_COUNT):
		var nearest: _Sheet = null
		for sheet in present:
			if sheet.slot == slot and (nearest == null or absi(sheet.band - band) < absi(nearest.band - band)):
				nearest = sheet
		entries.append((nearest).first_line + ((nearest).band << 24))
	return entries

## A wish counts for this many frames, and a sheet may give way once it has gone unused for the second number.
const FRESH_FRAMES: int = 8

const STALE_FRAMES: int = 120

const RETRY_FRAMES: int = 30

const TILES_A_STEP: int = 1
