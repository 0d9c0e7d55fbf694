import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import { SCRATCH } from '../../tools/paths.ts';

const COLORS = [
  [214, 60, 50],
  [40, 100, 210],
  [40, 150, 70],
  [220, 150, 20],
];

/** Frames of a scene from above, side by side in one picture in .cache/pictures. */
export class Film {
  frames = [];

  /** `box` is [left, top, right, bottom] in x and z. Each of `walls` is [x, z, x, z]. */
  constructor(scene, box, { width = 400, radius = 0.25, walls = [], colorOf = (party, _agent) => party } = {}) {
    const scale = width / (box[2] - box[0]);
    Object.assign(this, { scene, box, width, scale, radius, walls, colorOf });
    this.height = Math.ceil((box[3] - box[1]) * scale);
  }

  shoot() {
    this.draw(this.scene.parties.map((party) => [party, this.scene.agents(party)]));
  }

  /** Takes each party's number and agents. */
  draw(parties) {
    const { box, scale, radius } = this;
    const frame = new PNG({ width: this.width, height: this.height });
    frame.data.fill(250);
    const dot = (x, z, size, color) => {
      const [centerX, centerY] = [(x - box[0]) * scale, (z - box[1]) * scale];
      for (let row = Math.max(0, Math.floor(centerY - size)); row <= centerY + size && row < frame.height; row++)
        for (let column = Math.max(0, Math.floor(centerX - size)); column <= centerX + size; column++)
          if (column < frame.width && Math.hypot(column + 0.5 - centerX, row + 0.5 - centerY) <= size)
            frame.data.set([...color, 255], (row * frame.width + column) * 4);
    };
    for (const [x, z, toX, toZ] of this.walls) {
      const count = Math.ceil(Math.hypot(toX - x, toZ - z) * scale) + 1;
      for (let at = 0; at <= count; at++)
        dot(x + ((toX - x) * at) / count, z + ((toZ - z) * at) / count, 0.8, [0, 0, 0]);
    }
    for (const [party, agents] of parties)
      for (const agent of agents) {
        dot(agent.x, agent.z, Math.max(0.75, radius * scale), COLORS[this.colorOf(party, agent) % COLORS.length]);
        if (radius * scale > 2.5 && 'faceX' in agent)
          dot(
            agent.x + agent.faceX * radius * 0.7,
            agent.z + agent.faceZ * radius * 0.7,
            radius * scale * 0.35,
            [0, 0, 0],
          );
      }
    this.frames.push(frame);
  }

  save(name, columns = 4) {
    const [width, height] = [this.width + 4, this.height + 4];
    const sheet = new PNG({ width: columns * width, height: Math.ceil(this.frames.length / columns) * height });
    for (let at = 0; at < sheet.data.length; at += 4) sheet.data.set([90, 90, 90, 255], at);
    for (const [index, frame] of this.frames.entries())
      PNG.bitblt(
        frame,
        sheet,
        0,
        0,
        frame.width,
        frame.height,
        (index % columns) * width,
        Math.floor(index / columns) * height,
      );
    mkdirSync(join(SCRATCH, 'pictures'), { recursive: true });
    writeFileSync(join(SCRATCH, 'pictures', `${name}.png`), PNG.sync.write(sheet));
  }
}
