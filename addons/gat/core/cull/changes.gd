# Built from src/core/cull/changes.ts. Edit the source and run "npm run build".
@tool
## Turns the changes to some records into what is cheapest to send to the GPU.
extends RefCounted

const _Records = preload("res://addons/gat/core/space/records.gd")

## The records to send in one copy.
var run_first: int = 0
var run_end: int = 0
## The others that changed: for each its number, which a float holds exactly, and then its words.
var scattered: PackedFloat32Array = PackedFloat32Array()
## The numbers of the pages in which anything changed.
var pages: PackedInt32Array = PackedInt32Array()
var _has_changed: PackedByteArray = PackedByteArray()

## Finds the run and the scattered records, and has `records` forget them.
func take(records: _Records) -> void:
	scattered.clear()
	run_end = mini(records.run_end, records.count)
	run_first = mini(records.run_first, run_end)
	if not self._widen_run(records):
		self._gather(records)
	records.forget_changes()

## Finds the pages of 1 << `shift` words, and has `records` forget its changes.
func take_pages(records: _Records, shift: int) -> void:
	var size: int = records.record_words
	var count: int = records.count
	var changed: PackedInt32Array = records.changed
	var has_changed: PackedByteArray = _has_changed
	has_changed.resize(((count * size) >> shift) + 1)
	has_changed.fill(0)
	var end: int = mini(records.run_end, count)
	if records.run_first < end:
		for in_run in range((records.run_first * size) >> shift, ((end * size - 1) >> shift) + 1):
			has_changed[in_run] = 1
	# No record is longer than a page.
	for index in range(records.changed_count):
		var record: int = changed[index]
		if record >= count:
			continue
		has_changed[(record * size) >> shift] = 1
		has_changed[(record * size + size - 1) >> shift] = 1
	pages.clear()
	for page in range(has_changed.size()):
		if has_changed[page] != 0:
			pages.append(page)
	records.forget_changes()

## Has the run take in all single records, if few others lie between them. Returns whether none is left over.
func _widen_run(records: _Records) -> bool:
	var changed: PackedInt32Array = records.changed
	var count: int = records.count
	var length: int = run_end - run_first
	if length == count:
		return true
	var first: int = run_first if length > 0 else count
	var last: int = run_end - 1 if length > 0 else -1
	var singles: int = 0
	for index in range(records.changed_count):
		var record: int = changed[index]
		if record >= count or (record >= run_first and record < run_end):
			continue
		singles += 1
		if record < first:
			first = record
		if record > last:
			last = record
	if singles == 0:
		return true
	if last < MOST_SCATTERED and last + 1 - first > length + singles * SCATTER_COST:
		return false
	run_first = first
	run_end = last + 1
	return true

func _gather(records: _Records) -> void:
	var size: int = records.record_words
	for index in range(records.changed_count):
		var record: int = records.changed[index]
		if record >= records.count or (record >= run_first and record < run_end):
			continue
		scattered.append(float(record))
		scattered.append_array(records.words.slice(record * size, (record + 1) * size))

## A scattered record's number is sent as a float, which holds no more.
const MOST_SCATTERED: int = 16777216

## Picking out one record costs about as much as copying this many in a run.
const SCATTER_COST: int = 4
