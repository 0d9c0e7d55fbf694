# Built from src/render/draw_hook.ts. Edit the source and run "npm run build".
@tool
## Draws every crowd in the tree from one signal, so that they can share what they find out about the frame.
extends RefCounted

const _DepthTests = preload("res://addons/gat/render/occlusion/depth_tests.gd")
const _Surroundings = preload("res://addons/gat/render/surroundings.gd")
const _Watch = preload("res://addons/gat/render/watch.gd")

# Each crowd's function, and the watch that it last returned. A crowd that has left leaves an empty place.
static var _draws: Array[Callable] = []
static var _watches: Array = []
static var _count: int = 0
# Empty while there are no crowds.
static var _handler: Callable = Callable()

## `draw` is told whether it is that crowd's turn for chores that can wait, which one crowd at most has in a frame. It returns
## the crowd's watch, or null. While that is quiet, `draw` is called only in its turns.
static func add(draw: Callable) -> void:
	# Connected anew, so that it comes after any handler that moves a camera and is older than the crowd.
	if _count > 0:
		RenderingServer.frame_pre_draw.disconnect(_handler)
	_handler = func(): _run()
	RenderingServer.frame_pre_draw.connect(_handler)
	_count += 1
	var place: int = _draws.find(Callable())
	if place < 0:
		place = _draws.size()
		_draws.resize(place + 1)
		_watches.resize(place + 1)
	_draws[place] = draw

static func remove(draw: Callable) -> void:
	var place: int = _draws.find(draw)
	if place < 0:
		return
	_draws[place] = Callable()
	_watches[place] = null
	_count -= 1
	if _count > 0:
		return
	_DepthTests.release()
	RenderingServer.frame_pre_draw.disconnect(_handler)
	_handler = Callable()

static func _run() -> void:
	# An earlier handler of the same emission may have removed the last crowd.
	if _count == 0:
		return
	var draws: Array[Callable] = _draws
	var watches: Array = _watches
	while draws[draws.size() - 1].is_null():
		draws.pop_back()
		watches.pop_back()
	_Surroundings.frame += 1
	var turn: int = _Surroundings.frame % maxi(draws.size(), FEWEST_TURNS)
	for place in range(draws.size()):
		var watch: _Watch = watches[place]
		if watch != null and place != turn and watch.is_quiet():
			continue
		var draw: Callable = draws[place]
		if draw.is_null():
			continue
		var next = draw.call(place == turn)
		# A transform writer may have taken the crowd out of the tree.
		if draws[place] == draw:
			watches[place] = next
	_DepthTests.settle()

## However few crowds there are, each waits this many frames for its turn.
const FEWEST_TURNS: int = 6
