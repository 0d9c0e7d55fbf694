# Built from src/editor/renaming/clip_renames.ts. Edit the source and run "npm run build".
@tool
## What a run of edits does to the names of a character's baked clips.
extends RefCounted

const _Mirroring = preload("res://addons/gat/data/mirroring.gd")

## By the name that a clip was baked with: the one it has now.
var names: Dictionary = {}

func is_empty() -> bool:
	return names.is_empty()

## Takes one more edit: the new name of each clip that it renames.
func add(step: Dictionary) -> void:
	var reached = names.values()
	for baked in names.keys():
		names.set(baked, str(step.get(names.get(baked), names.get(baked))))
	# A name that was given up, and that another clip has taken, no longer stands for the baked clip.
	for name in step.keys():
		if not reached.has(str(name)) and not names.has(str(name)):
			names.set(str(name), str(step.get(name)))
	for baked in names.keys():
		if names.get(baked) == baked:
			names.erase(baked)

## Drops those that did not happen, as for a clip that was made or left out in the same run.
func keep(former: PackedStringArray, present: PackedStringArray) -> void:
	for baked in names.keys():
		if not former.has(baked) or not present.has(names.get(baked)):
			names.erase(baked)

## Also for a clip's mirror image. Any other name stays.
func apply(name: String) -> String:
	if names.has(name):
		return names.get(name)
	var plain: String = name.trim_prefix(_Mirroring.PREFIX)
	return _Mirroring.PREFIX + names.get(plain) if names.has(plain) else name

func apply_to_all(clips: PackedStringArray) -> PackedStringArray:
	var renamed: PackedStringArray = PackedStringArray()
	for clip in clips:
		renamed.append(self.apply(clip))
	return renamed

## Returns whether that changed it. One in a file of its own keeps the old names too, for its other characters.
func apply_to_weights(variation: GatVariation) -> bool:
	var weights: Dictionary = Dictionary()
	for clip in variation.clip_weights.keys():
		if not variation.is_built_in() or self.apply(String(clip)) == String(clip):
			weights.set(clip, variation.clip_weights.get(clip))
	for clip in variation.clip_weights.keys():
		if self.apply(String(clip)) != String(clip):
			weights.set(StringName(self.apply(String(clip))), variation.clip_weights.get(clip))
	if weights == variation.clip_weights:
		return false
	variation.clip_weights = weights
	return true

func changes_any(clips: PackedStringArray) -> bool:
	return self.apply_to_all(clips) != clips
