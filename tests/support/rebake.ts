const COPIER = `func copy(target, source):
	for property in source.get_property_list():
		if property.usage & PROPERTY_USAGE_STORAGE and property.name.begins_with("_"):
			target.set(property.name, source.get(property.name))`;

/** Puts a newer bake into the same character and the same rig, as loading its file again does. */
export function overwrite(godot, character, newer) {
  const copier = godot.script(COPIER);
  copier.copy(character.get('rig'), newer.get('rig'));
  copier.copy(character, newer);
  character.emit_changed();
}
