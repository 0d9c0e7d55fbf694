import { GatCharacter } from '../../../src/data/gat_character';
import { GatLocomotion } from '../../../src/data/gat_locomotion';
import { GatRig } from '../../../src/data/gat_rig';
import { GatMultiMeshInstance3D } from '../../../src/nodes/gat_multi_mesh_instance_3d';
import { GatNavigation3D } from '../../../src/nodes/gat_navigation_3d';
import { _Meter } from '../meter';

/** How far planted feet slide at speeds from a character's walk to its run, from where its toes are in each frame. */
export class _SlideSection extends RefCounted {
  /** Gives `speeds`, and `slides` as shares of the distance travelled. Both are empty for a model with no toes, walk or run. */
  static run(meter: _Meter, character: GatCharacter): unknown {
    const toes: PackedStringArray = _SlideSection._list_toes(character);
    const walk: float = _SlideSection._find_speed(character.rig as GatRig, ['walk']);
    const fastest: float = _SlideSection._find_speed(character.rig as GatRig, ['sprint', 'run', 'jog']);
    const speeds: float[] = [];
    const slides: float[] = [];
    for (const step of range(toes.is_empty() || walk * fastest === 0.0 ? 0 : _SlideSection.SPEEDS)) {
      speeds.append(walk * pow(fastest / walk, float(step) / (_SlideSection.SPEEDS - 1)));
      slides.append(_SlideSection._measure(meter, character, toes, speeds[step]));
    }
    return { speeds: speeds, slides: slides };
  }

  static _list_toes(character: GatCharacter): PackedStringArray {
    const toes: PackedStringArray = PackedStringArray();
    for (const joint of character._bind_joints) {
      const is_toe: boolean = joint.containsn('toe') || joint.containsn('ball');
      if (is_toe && toes.size() < 2 && !toes.has(joint)) toes.append(joint);
    }
    return toes;
  }

  /** Of the first clip with the first of these words that any has. */
  static _find_speed(rig: GatRig, words: string[]): float {
    for (const word of words)
      for (const clip of rig._clips)
        if (clip.resource_name.containsn(word) && clip.ground_speed > 0.0) return clip.ground_speed;
    return 0.0;
  }

  static _measure(meter: _Meter, character: GatCharacter, toes: PackedStringArray, speed: float): float {
    const navigation: GatNavigation3D = new GatNavigation3D();
    const crowd: GatMultiMeshInstance3D = new GatMultiMeshInstance3D();
    navigation.callback_mode_process = AnimationMixer.ANIMATION_CALLBACK_MODE_PROCESS_MANUAL;
    crowd.callback_mode_process = AnimationMixer.ANIMATION_CALLBACK_MODE_PROCESS_MANUAL;
    crowd.character = character;
    crowd.instance_count = 1;
    crowd.locomotion = new GatLocomotion();
    crowd.navigation = navigation;
    navigation.add_child(crowd);
    meter.root.add_child(navigation);
    crowd.set_wanted_velocity(0, Vector3(0.0, 0.0, speed));
    const points: PackedVector3Array = PackedVector3Array();
    for (const frame of range(2 * _SlideSection.FRAMES)) {
      navigation.advance(_SlideSection.FRAME_SECONDS);
      crowd.advance(_SlideSection.FRAME_SECONDS);
      if (frame >= _SlideSection.FRAMES)
        for (const toe of toes) points.append(crowd.get_joint_transform(0, toe).origin);
    }
    navigation.free();
    let slid: float = 0.0;
    for (const first of range(toes.size())) {
      let lowest: float = INF;
      for (const at of range(first, points.size(), toes.size())) lowest = minf(lowest, points.get(at).y);
      for (const at of range(first + toes.size(), points.size(), toes.size())) {
        const before: Vector3 = points.get(at - toes.size());
        if (maxf(before.y, points.get(at).y) <= lowest + _SlideSection.PLANTED)
          slid += gd.ops.sub(points.get(at), before).slide(Vector3.UP).length();
      }
    }
    return slid / (speed * _SlideSection.FRAMES * _SlideSection.FRAME_SECONDS);
  }
}

export namespace _SlideSection {
  export const SPEEDS: int = 12;
  /** As many go by before it measures. */
  export const FRAMES: int = 480;
  export const FRAME_SECONDS: float = 0.008333333333333333;
  /** Metres above its lowest within which a toe counts as planted. */
  export const PLANTED: float = 0.02;
}
