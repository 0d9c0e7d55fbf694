# Built from src/bake/loop_detection.ts. Edit the source and run "npm run build".
@tool
## Decides whether a clip whose ends meet is a loop. An attack also ends as it begins, so its name has a say.
extends RefCounted

static func is_loop_name(name: String) -> bool:
	# Exporters put the armature's name before a bar.
	var own_name: String = name.get_slice("|", name.get_slice_count("|") - 1)
	var is_action: bool = false
	for found in RegEx.create_from_string("[a-z]+").search_all(own_name.to_snake_case()):
		if LOOP_WORDS.has(found.get_string()):
			return true
		is_action = is_action or ACTION_WORDS.has(found.get_string())
	return not is_action

const LOOP_WORDS: Array[String] = ["loop", "cycle", "idle"]

const ACTION_WORDS: Array[String] = ["attack", "punch", "jab", "kick", "slash", "stab", "shoot", "throw", "reload", "hit", "hurt", "death", "die", "jump", "land", "roll", "dodge", "wave", "interact", "pick", "use", "enter", "exit"]
