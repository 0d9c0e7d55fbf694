# Built from src/core/sketch/sheet.ts. Edit the source and run "npm run build".
@tool
## Makes a sheet in small steps. First it probes the clip, to see how many moments it needs. Then each step is a tile.
extends RefCounted

const _ImpostorLayout = preload("res://addons/gat/data/impostor_layout.gd")
const _Rows = preload("res://addons/gat/core/math/rows.gd")
const _Trig = preload("res://addons/gat/core/math/trig.gd")
const _KeptSkin = preload("res://addons/gat/core/sketch/kept_skin.gd")
const _PosedSkin = preload("res://addons/gat/core/sketch/posed_skin.gd")
const _Rasteriser = preload("res://addons/gat/core/sketch/rasteriser.gd")
const _Swatches = preload("res://addons/gat/core/sketch/swatches.gd")
const _TileWriter = preload("res://addons/gat/core/sketch/tile_writer.gd")

## Empty for one that cannot be made.
var words: PackedInt32Array = PackedInt32Array()
var is_done: bool = true
var rasteriser: _Rasteriser
var _skin: _PosedSkin
var _writer: _TileWriter
var _seconds: float = 0.0
var _elevation: float = 0.0
var _azimuth_count: int = 1
# The next moment is this one of so many intervals, be it a probe or to be drawn.
var _is_probing: bool = true
var _moment: int = 0
var _intervals: int = 1
var _azimuth: int = 0
# The farthest that the skin went from one probe to the next, and from the first, in texels.
var _stride: float = 0.0
var _stray: float = 0.0
var _first: _KeptSkin = _KeptSkin.new()
var _latest: _KeptSkin = _KeptSkin.new()

func _init(skin: _PosedSkin, swatches: _Swatches):
	# ERROR: Unsupported expression: SuperKeyword
	_skin = skin
	rasteriser = _Rasteriser.new(skin, swatches)
	_writer = _TileWriter.new(skin, swatches, rasteriser)

func start(seconds: float, band: int) -> void:
	_seconds = seconds
	_elevation = float(band - _ImpostorLayout.LEVEL_BAND) * _ImpostorLayout.BAND_ANGLE
	_azimuth_count = maxi(1, roundi(float(_ImpostorLayout.MOST_AZIMUTHS) * _Trig.cosine(_elevation)))
	_is_probing = true
	_moment = 0
	_intervals = mini(self._count_intervals(MOST_RATE), MOST_INTERVALS)
	_azimuth = 0
	_stride = 0.0
	_stray = 0.0
	words.clear()
	is_done = false

func give_up() -> void:
	words.clear()
	is_done = true

## Of the moment that the next step is about.
func get_progress() -> float:
	return float(_moment) / float(_intervals)

func take_step() -> void:
	if _azimuth == 0 and not _skin.pose(self.get_progress()):
		self.give_up()
	elif _is_probing:
		self._probe()
	elif _azimuth == 0 and self._repeat_moment():
		self._end_moment()
	else:
		self._draw_tile()

func _count_intervals(rate: float) -> int:
	return maxi(1, ceili(_seconds * rate - 0.001))

func _probe() -> void:
	if _moment == 0:
		_first.keep(_skin, 0)
	else:
		_stride = maxf(_stride, _latest.measure_movement(_skin))
		if _stray <= STILL:
			_stray = _first.measure_movement(_skin)
	_latest.keep(_skin, _moment)
	_moment += 1
	if _moment <= _intervals and _stride < STRIDE:
		return
	var needed: int = ceili(float(_intervals) * minf(_stride / STRIDE, 1.0))
	if _stray <= STILL:
		self._begin(1)
	else:
		self._begin_within(maxi(needed, self._count_intervals(LEAST_RATE)))

func _begin_within(intervals: int) -> void:
	var allowed: int = mini(intervals, MOST_INTERVALS)
	if allowed < self._count_intervals(LEAST_RATE):
		self.give_up()
	else:
		self._begin(allowed)

func _begin(intervals: int) -> void:
	_is_probing = false
	_moment = 0
	_intervals = intervals
	words.clear()
	words.resize(self._find_record(intervals + 1))
	words[_ImpostorLayout.SHEET_COUNTS] = (intervals + 1) | (_azimuth_count << 16)

func _find_record(moment: int) -> int:
	return _ImpostorLayout.SHEET_TILES + moment * _azimuth_count * _ImpostorLayout.TILE_WORDS

## A pause, and the end of a loop, take no more texels: their records are those of the moment that they look like.
func _repeat_moment() -> bool:
	if _moment == 0:
		_first.keep(_skin, 0)
	elif self._repeat(_latest) or (_moment == _intervals and self._repeat(_first)):
		return true
	_latest.keep(_skin, _moment)
	rasteriser.follow_pose()
	return false

func _repeat(earlier: _KeptSkin) -> bool:
	if earlier.measure_movement(_skin) > STILL:
		return false
	var source: int = self._find_record(earlier.moment)
	var target: int = self._find_record(_moment)
	for word in range(_azimuth_count * _ImpostorLayout.TILE_WORDS):
		words[target + word] = words[source + word]
	return true

func _draw_tile() -> void:
	self._aim(rasteriser.axes)
	var record: int = self._find_record(_moment) + _azimuth * _ImpostorLayout.TILE_WORDS
	if not rasteriser.draw() or not _writer.write(words, record):
		self.give_up()
		return
	_azimuth = (_azimuth + 1) % _azimuth_count
	if _azimuth == 0:
		self._end_moment()

func _aim(axes: _Rows) -> void:
	var count: int = _azimuth_count
	rasteriser.column_drift = float((_azimuth * _ImpostorLayout.COLUMN_DRIFT) % count) / float(count)
	rasteriser.row_drift = float((_azimuth * _ImpostorLayout.ROW_DRIFT) % count) / float(count)
	var angle: float = (TAU * float(_azimuth)) / float(count)
	var sine: float = _Trig.sine(angle)
	var cosine: float = _Trig.cosine(angle)
	var rise: float = _Trig.sine(_elevation)
	var level: float = _Trig.cosine(_elevation)
	axes.put(cosine, 0.0, -sine, 0.0, -sine * rise, level, -cosine * rise, 0.0, sine * level, rise, cosine * level, 0.0)

## Starts over with fewer moments as soon as those so far show that all would not fit.
func _end_moment() -> void:
	_moment += 1
	var texels: int = words.size() - self._find_record(_intervals + 1)
	var words_each: float = float(texels + self._find_record(_moment)) / float(_moment)
	var fitting: float = float(MOST_WORDS) / words_each
	if fitting < float(_intervals + 1):
		self._begin_within(int(ROOM * fitting) - 1)
	elif _moment > _intervals:
		self._finish()

func _finish() -> void:
	var count: int = (_intervals + 1) * _azimuth_count
	var area: int = 0
	for record in range(self._find_record(0), self._find_record(_moment), _ImpostorLayout.TILE_WORDS):
		var shape: int = words[record + _ImpostorLayout.TILE_SHAPE] & 65535
		area += (shape & 255) * (shape >> 8)
	words[_ImpostorLayout.SHEET_AREA] = roundi(float(area) / float(count))
	is_done = true

const LEAST_RATE: float = 4.0

const MOST_RATE: float = 30.0

## In texels: how far the skin may go from one moment to the next, and what counts as not moving at all.
const STRIDE: float = 1.5

const STILL: float = 0.1

## These bound a sheet's time, and its memory to 16 MiB.
const MOST_INTERVALS: int = 1024

const MOST_WORDS: int = 4194304

## The share of that which a second try aims for, since later moments may be larger.
const ROOM: float = 0.85
