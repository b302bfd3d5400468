import type { Case, Subject, Suite, Target } from '../suite.js';

const COUNTS = [100_000, 1_000_000];
/** The churn cases change one entity in this many each frame. */
const CHURN = 10;
/** The fragmented case spreads its entities over this many tags, and loops over each. */
const KINDS = 8;

const MOVING = { x: Float32Array, dx: { type: Float32Array, default: 1 } };

interface Motion {
  x: Float32Array;
  dx: Float32Array;
}

/** What the cases need of a library, in the calls that its own docs use. */
interface Library {
  motion: Motion;
  /** Makes an entity with the motion component. */
  create(): number;
  destroy(entity: number): void;
  addTag(entity: number, tag: number): void;
  removeTag(entity: number, tag: number): void;
  /** The entities with motion, and with a tag if one is given. */
  find(tag?: number): ArrayLike<number>;
}

async function ours(count: number, list: 'indices' | 'entities' = 'indices'): Promise<Library> {
  const { defineComponent, defineTag, Ecs, Scene } = await import('vectorium-engine');
  const ecs = Ecs.of(new Scene('bench', count));
  const Moving = defineComponent('Moving', MOVING);
  const tags = Array.from({ length: KINDS }, (_, i) => defineTag(`Tag${i}`));
  const queries: ReturnType<typeof ecs.query>[] = [];
  return {
    motion: ecs.columns(Moving),
    create(): number {
      const entity = ecs.create();
      ecs.add(entity, Moving);
      return entity;
    },
    destroy: (entity) => ecs.destroy(entity),
    addTag: (entity, tag) => ecs.add(entity, tags[tag]),
    removeTag: (entity, tag) => ecs.remove(entity, tags[tag]),
    find: (tag = KINDS) =>
      (queries[tag] ??= ecs.query({ all: [Moving, ...tags.slice(tag, tag + 1)] }))[list],
  };
}

async function bitecs(count: number): Promise<Library> {
  const { addComponent, addEntity, createWorld, query, removeComponent, removeEntity } =
    await import('bitecs');
  const world = createWorld();
  const motion = { x: new Float32Array(count + 1), dx: new Float32Array(count + 1) };
  const tags = Array.from({ length: KINDS }, () => ({}));
  const terms = [...tags.map((tag) => [motion, tag]), [motion]];
  return {
    motion,
    create(): number {
      const entity = addEntity(world);
      addComponent(world, entity, motion);
      motion.x[entity] = 0;
      motion.dx[entity] = 1;
      return entity;
    },
    destroy: (entity) => removeEntity(world, entity),
    addTag: (entity, tag) => addComponent(world, entity, tags[tag]),
    removeTag: (entity, tag) => removeComponent(world, entity, tags[tag]),
    find: (tag = KINDS) => query(world, terms[tag]),
  };
}

function advance({ x, dx }: Motion, entities: ArrayLike<number>): void {
  for (let i = 0, { length } = entities; i < length; i++) {
    const entity = entities[i];
    x[entity] += dx[entity];
  }
}

function expectCount(entities: ArrayLike<number>, count: number): void {
  if (entities.length !== count) throw new Error(`Found ${entities.length} entities, not ${count}`);
}

const WORK: Record<
  string,
  { label: string; atLeast: number; frame(library: Library, entities: number[]): void }
> = {
  packed: {
    label: 'packed iteration',
    atLeast: 0.95,
    frame: (library) => advance(library.motion, library.find()),
  },
  fragmented: {
    label: 'fragmented iteration',
    atLeast: 0.95,
    frame(library) {
      for (let tag = 0; tag < KINDS; tag++) advance(library.motion, library.find(tag));
    },
  },
  toggle: {
    label: 'add and remove a component',
    atLeast: 2,
    frame(library, entities) {
      for (let i = 0; i < entities.length; i += CHURN) library.addTag(entities[i], 0);
      expectCount(library.find(0), Math.ceil(entities.length / CHURN));
      for (let i = 0; i < entities.length; i += CHURN) library.removeTag(entities[i], 0);
      expectCount(library.find(0), 0);
    },
  },
  respawn: {
    label: 'create and destroy',
    atLeast: 2,
    frame(library, entities) {
      for (let i = 0; i < entities.length; i += CHURN) library.destroy(entities[i]);
      expectCount(library.find(), entities.length - Math.ceil(entities.length / CHURN));
      for (let i = 0; i < entities.length; i += CHURN) entities[i] = library.create();
      expectCount(library.find(), entities.length);
    },
  },
};

/** The packed work on an owning group, which is iterated by row and so reads no indices. */
const GROUPED: Case = {
  name: 'vectorium-grouped',
  label: 'Vectorium, packed iteration of a group',
  counts: COUNTS,
  async create(count): Promise<Subject> {
    const { defineComponent, Ecs, Scene } = await import('vectorium-engine');
    const ecs = Ecs.of(new Scene('bench', count));
    const Moving = defineComponent('Moving', MOVING);
    const group = ecs.group([Moving], { capacity: count });
    return {
      spawn(): void {
        for (let i = 0; i < count; i++) ecs.add(ecs.create(), Moving);
        expectCount(group.entities, count);
      },
      frame(): void {
        const { x, dx } = group.columns(Moving);
        for (let row = 0, rows = group.count; row < rows; row++) x[row] += dx[row];
      },
    };
  },
};

function caseOf(work: string, name: string, load: (count: number) => Promise<Library>): Case {
  return {
    name: `${name.toLowerCase()}-${work}`,
    label: `${name}, ${WORK[work].label}`,
    counts: COUNTS,
    async create(count): Promise<Subject> {
      const library = await load(count);
      const entities: number[] = [];
      return {
        spawn(): void {
          for (let i = 0; i < count; i++) entities.push(library.create());
          if (work === 'fragmented')
            entities.forEach((entity, i) => library.addTag(entity, i % KINDS));
        },
        frame: () => WORK[work].frame(library, entities),
      };
    },
  };
}

export default {
  title: 'ECS',
  about:
    'Beside bitECS, with nothing drawn. Vectorium reads query.indices, and the Int32Array cases query.entities. The churn cases change a tenth of the entities each frame, and read the query after each half.',
  cases: [
    GROUPED,
    ...Object.keys(WORK).flatMap((work) => [
      caseOf(work, 'Vectorium', ours),
      caseOf(work, 'Int32Array', (count) => ours(count, 'entities')),
      caseOf(work, 'bitECS', bitecs),
    ]),
  ],
  targets: Object.entries(WORK).flatMap(([work, { label, atLeast }]) =>
    COUNTS.map((count): Target => ({
      label: `Faster than bitECS: ${label}`,
      figure: 'main',
      count,
      of: `bitecs-${work}`,
      over: `vectorium-${work}`,
      atLeast,
    })),
  ),
} satisfies Suite;
