# Built from src/core/entry/link_calls.ts. Edit the source and run "npm run build".
@tool
## The calls by which a crowd's party keeps it in step with a navigator.
extends "res://addons/gat/core/entry/moving_calls.gd"

const _Ledger = preload("res://addons/gat/core/link/ledger.gd")
const _Glide = preload("res://addons/gat/core/space/glide.gd")
const _MovingCalls = preload("res://addons/gat/core/entry/moving_calls.gd")

func open_link() -> void:
	link.open()

func close_link() -> void:
	link.close()

## Takes an agent's MODE_ constant.
func set_crowd_mode(mode: int) -> void:
	if mode != link.outbox.crowd_mode:
		link.outbox.edits.note_all()
	link.outbox.crowd_mode = mode

## Whether the navigator knows all that it needs to. `node` is where the crowd's node is in the world.
func is_link_current(node: Transform3D) -> bool:
	return not link.outbox.may_have_changes() and link.stance.is_in_space(node)

func is_link_in_space(node: Transform3D) -> bool:
	return link.stance.is_in_space(node)

## The instances go with the node. It must be finite.
func move_link(node: Transform3D) -> void:
	link.stance.to_global.take_transform(node)
	link.stance.follow_space()
	link.outbox.move_all()

## What scripts have changed, for the navigator's `apply_changes`.
func take_link_changes() -> PackedFloat64Array:
	link.outbox.gather()
	return link.outbox.changes.duplicate()

## Call as a step starts, with no changes left to take. Returns its number.
func start_link_step() -> int:
	link.ledger.next_step += 1
	return link.ledger.next_step - 1

func note_ordered(ids: PackedInt32Array) -> void:
	var ledger: _Ledger = link.ledger
	for id in ids:
		if id >= 0 and id < ledger.count:
			ledger.stamp(id, _Ledger.ORDERED)

## Returns whether any instance moved in the step before.
func begin_motion(step: int) -> bool:
	link.mover.begin(step)
	return link.mover.has_waiting()

## Takes the step's records for the ids that come next, up to `end`. No changes may be left to take.
func write_motion(records: PackedFloat32Array, end: int) -> void:
	var first_move: int = places.moves.total
	link.mover.write(records, end)
	bounds.take_walk(first_move, link.mover.low, link.mover.high)
	link.outbox.pass_over_moves()

func set_glide(lag: float, slope: float, first_waiting: int) -> void:
	var glide: _Glide = places.glide
	glide.lag = lag
	glide.slope = slope
	glide.first_waiting = first_waiting

## The lag, its slope and the first id that waits. Empty while nothing glides.
func read_glide() -> PackedFloat64Array:
	var glide: _Glide = places.glide
	_numbers.clear()
	if link.mover.is_at_rest():
		return _numbers.duplicate()
	_numbers.append(glide.lag)
	_numbers.append(glide.slope)
	_numbers.append(float(glide.first_waiting))
	return _numbers.duplicate()

## Returns those that count, as the inbox's `news` has them.
func receive_reports(reports: PackedInt32Array, crowds: PackedInt64Array, step: int) -> PackedInt64Array:
	link.inbox.receive(reports, crowds, step)
	return link.inbox.news.duplicate()

## From now on, remembers where scripts and placements put each instance, whatever the navigator does.
func keep_homes() -> void:
	link.outbox.keeps_homes = true
	link.mover.is_previewing = true
	link.outbox.homes.clear()
	link.outbox.homes.append_array(places.rows)

## No changes may be left to take, here and in the next.
func read_homes() -> PackedFloat32Array:
	return link.outbox.homes.duplicate()

func return_home() -> void:
	var was_placed: bool = places.was_placed
	if roll.count > 0:
		places.set_rows(link.outbox.homes, 0, roll.count)
	places.was_placed = was_placed
	link.outbox.keeps_homes = false
	link.mover.is_previewing = false
	link.outbox.homes.clear()

## Empty where no instance has any, so that a state with no movement needs none.
func save_traits() -> PackedFloat64Array:
	var words: PackedFloat64Array = link.traits.words
	var end: int = words.size()
	while end > 0 and words[end - 1] == _Traits.UNSET:
		end -= 1
	return words.slice(0, end + posmod(-end, _Traits.WORDS))

func can_load_traits(words: PackedFloat64Array, count: int) -> bool:
	if words.size() % _Traits.WORDS != 0 or words.size() > count * _Traits.WORDS:
		return false
	for at in range(words.size()):
		if not _Traits.is_valid(at % _Traits.WORDS, words[at]):
			return false
	return true

func load_traits(words: PackedFloat64Array) -> void:
	link.traits.words.clear()
	link.traits.words.append_array(words)
	link.outbox.edits.note_all()

## Empty for a crowd that keeps no ledger. The last step's motion must have been written to its end.
func save_ledger() -> PackedFloat32Array:
	saved_ledger.write()
	return saved_ledger.words.duplicate()

func save_ledger_tags() -> PackedInt32Array:
	return link.ledger.tags.duplicate()

func can_load_ledger(words: PackedFloat32Array, tags: PackedInt32Array, count: int) -> bool:
	return saved_ledger.accepts(words, tags, count)

## Call once the check has passed for the crowd's count, and its transforms are loaded.
func load_ledger(words: PackedFloat32Array, tags: PackedInt32Array) -> void:
	link.open()
	saved_ledger.read(words, tags)
