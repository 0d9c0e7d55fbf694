/** Decides whether a clip whose ends meet is a loop. An attack also ends as it begins, so its name has a say. */
export class _LoopDetection extends RefCounted {
  static is_loop_name(name: string): boolean {
    // Exporters put the armature's name before a bar.
    const own_name: string = name.get_slice('|', name.get_slice_count('|') - 1);
    let is_action: boolean = false;
    for (const found of RegEx.create_from_string('[a-z]+').search_all(own_name.to_snake_case())) {
      if (_LoopDetection.LOOP_WORDS.has(found.get_string())) return true;
      is_action = is_action || _LoopDetection.ACTION_WORDS.has(found.get_string());
    }
    return !is_action;
  }
}

export namespace _LoopDetection {
  export const LOOP_WORDS: string[] = ['loop', 'cycle', 'idle'];
  export const ACTION_WORDS: string[] = [
    'attack',
    'punch',
    'jab',
    'kick',
    'slash',
    'stab',
    'shoot',
    'throw',
    'reload',
    'hit',
    'hurt',
    'death',
    'die',
    'jump',
    'land',
    'roll',
    'dodge',
    'wave',
    'interact',
    'pick',
    'use',
    'enter',
    'exit',
  ];
}
