import { scaleLinear, scaleLog } from 'd3-scale';

type Places = Record<'name' | 'country', string[]> &
  Record<'population' | 'longitude' | 'latitude', number[]>;

const unpacked = (await fetch('places.bin')).body!.pipeThrough(new DecompressionStream('gzip'));
export const places = (await new Response(unpacked).json()) as Places;

/** What goes up the plot, and a scale from that to the world's y. Longitude is always x. */
export const LAYOUTS = {
  latitude: { column: places.latitude, scale: scaleLinear(), format: 'f' },
  population: { column: places.population, scale: scaleLog([1000, 25e6], [-77, 78]), format: '~s' },
};

const palette = ['#4d6bff', '#22b8f0', '#3fe0b0', '#ffe14d', '#ff8a3d', '#ff4f9a'];
const hash = (code: string): number => (parseInt(code, 36) * 0.618) % 1;

export const COLORS = {
  population: { palette, values: places.population.map(Math.log10), domain: [3, 6.5] as const },
  latitude: { palette, values: places.latitude.map((degrees) => -Math.abs(degrees)) },
  country: { palette, values: places.country.map(hash) },
};

export const spell = new Intl.NumberFormat('en').format;
const countries = new Intl.DisplayNames('en', { type: 'region' });
export const describe = (i: number): string =>
  `${places.name[i]}\n${countries.of(places.country[i])}\n${spell(places.population[i])} people`;
