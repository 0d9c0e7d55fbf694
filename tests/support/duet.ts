import { createCrowd } from './crowd.ts';
import { Twin } from './twin.ts';

const CHECK_STEP = 1 / 20;

/** Gives one instance and an AnimationPlayer the same commands. */
export class Duet {
  worst = 0;

  constructor(godot, scene, character, parent = godot.root) {
    this.crowd = godot.add(createCrowd(godot, character), parent);
    this.twin = new Twin(godot, scene, character);
    this.player = this.twin.player;
    const rig = character.get('rig');
    for (const clip of rig.get_clip_names())
      this.player.get_animation(clip).loop_mode = rig.get_clip(clip).get('loop_mode');
  }

  /** A player jumps when a fade is interrupted. A crowd takes a tenth of a second to get there, which is not compared. */
  interrupt(clip, blend) {
    const worst = this.worst;
    this.play(clip, blend).run(0.05).worst = worst;
    return this.run(0.05);
  }

  play(clip, blend = -1, speed = 1) {
    this.crowd.play(0, clip, blend, speed);
    this.player.play(clip, blend, speed, speed < 0);
    // A player spends its first step on starting.
    this.player.advance(0);
    return this;
  }

  /** For a method that has the same name and arguments on both. */
  both(method, ...args) {
    this.crowd[method](0, ...args);
    this.player[method](...args);
    if (method.startsWith('play')) this.player.advance(0);
    return this;
  }

  set(property, value) {
    for (const driven of [this.crowd, this.player]) driven.set(property, value);
    return this;
  }

  seek(seconds) {
    this.crowd.seek(0, seconds);
    this.player.seek(seconds, true);
    return this;
  }

  /** Moves both on, and notes how far their joints are apart, as a share of the character's size. */
  run(seconds) {
    for (let done = 0; done < seconds - 1e-9; done += CHECK_STEP) {
      const step = Math.min(CHECK_STEP, seconds - done);
      this.crowd.advance(step);
      // The engine moves a player on only while it plays, but advance() would do so anyway.
      if (this.player.is_playing()) this.player.advance(step);
      // A player's new clip gains its weight one step late, unless that step takes no time.
      this.player.advance(0);
      this.worst = Math.max(this.worst, this.twin.errorOf(this.crowd));
    }
    return this;
  }
}
