/** Tells from a mesh's name what kind of prop it is. */
export class _PropKinds extends RefCounted {
  /** A word of HELD or a key of WORN. Empty for any other mesh, and for one that is named as a piece of a prop. */
  static find_kind(mesh: string): string {
    let kind: string = '';
    for (const word of _PropKinds._split(mesh)) {
      if (_PropKinds.PIECES.split(' ').has(word)) return '';
      for (const held of _PropKinds.HELD.split(' '))
        if (word === held || (word.ends_with(held) && _PropKinds.ENDINGS.has(held))) kind = held;
      for (const worn of _PropKinds.WORN.keys()) if (_PropKinds.WORN.get(worn).split(' ').has(word)) kind = worn;
    }
    // Blender numbers copies so, such as the strands of one head of hair.
    const is_copy: boolean = RegEx.create_from_string('[._]0\\d\\d$').search(mesh) !== null;
    return is_copy && !_PropKinds.is_held(kind) ? '' : kind;
  }

  static is_held(kind: string): boolean {
    return _PropKinds.HELD.split(' ').has(kind);
  }

  static is_hand(joint: string): boolean {
    return RegEx.create_from_string('(?i)hand|wrist|palm|fist|grip|weapon').search(joint) !== null;
  }

  static _split(name: string): PackedStringArray {
    const words: PackedStringArray = PackedStringArray();
    for (const found of RegEx.create_from_string('[a-z]+').search_all(name.to_snake_case()))
      words.append(found.get_string());
    return words;
  }
}

export namespace _PropKinds {
  export const HELD: string =
    'weapon sword katana sabre saber dagger knife axe mace hammer club spear halberd staff wand bow crossbow gun pistol revolver rifle blaster shield torch lantern book spellbook mug bottle phone umbrella flag shovel throwable';
  /** These also end longer words, as in greatsword. */
  export const ENDINGS: string[] = ['sword', 'axe', 'hammer', 'gun', 'shield'];
  /** The words for each kind. */
  export const WORN: Dictionary<string, string> = {
    hat: 'hat cap helmet helm hood crown',
    hair: 'hair hairstyle',
    beard: 'beard',
    glasses: 'glasses sunglasses goggles',
    cape: 'cape cloak',
    backpack: 'backpack rucksack',
  };
  export const PIECES: string =
    'blade hilt guard crossguard pommel handle grip shaft tip head edge string strap sheath scabbard holster barrel stock slide frame trigger magazine mag scope sight body arm boss rim emblem gem flame glow cover pages visor plume feather brim band liner lining buckle trim lens lenses front back top bottom side upper lower inner outer base bangs fringe ponytail tail bun part piece detail outline';
}
