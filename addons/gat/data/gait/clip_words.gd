# Built from src/data/gait/clip_words.ts. Edit the source and run "npm run build".
@tool
## Tells from a clip's name what it shows.
extends RefCounted

## In lower case, without the name of its library or armature.
static func split(name: String) -> PackedStringArray:
	var own: String = name.substr(maxi(name.rfind("|"), name.rfind("/")) + 1).to_snake_case()
	return own.replace_chars("0123456789 -.,()[]:@", "_".unicode_at(0)).split("_", false)

static func has_any(name: String, wanted: Array[String]) -> bool:
	for word in split(name):
		if wanted.has(word):
			return true
	return false

## Its place in GAITS, or -1.
static func find_gait(name: String) -> int:
	for word in split(name):
		for gait in range(GAITS.size()):
			if GAITS[gait].split(" ").has(word):
				return gait
	return -1

## Of the names that stand for a gait with nothing else going on, the plainest. Or an empty string.
static func choose(names: PackedStringArray, gait: int) -> String:
	var best: String = ""
	var fewest: float = INF
	for name in names:
		if find_gait(name) != gait or has_any(name, VARIANTS):
			continue
		var count: float = 0.0
		for word in split(name):
			count += 0.1 if word.length() == 1 or FILLERS.has(word) else 1.0
		if count >= fewest:
			continue
		best = name
		fewest = count
	return best

const GAITS: Array[String] = ["idle idling stand standing", "walk walking march marching", "jog jogging trot trotting", "run running canter", "sprint sprinting gallop galloping", "move moving fly flying swim swimming crawl crawling"]

const STANDING: int = 0

## The ways to get about that count only where there is no other.
const OTHER: int = 5

const FILLERS: Array[String] = ["fwd", "forward", "forwards", "loop", "cycle", "anim"]

const VARIANTS: Array[String] = ["back", "backward", "backwards", "bwd", "strafe", "left", "right", "turn", "start", "stop", "to", "up", "jump", "attack", "sit", "sitting", "lie"]

const DEATHS: Array[String] = ["death", "dead", "die", "dies", "dying"]
