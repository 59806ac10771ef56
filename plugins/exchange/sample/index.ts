import { FORMAT } from '../bundle/read-bundle.js';
import { sampleRosters } from './rosters.js';
import { sampleContent } from './rulebook.js';

export function sampleBundle() {
  return { format: FORMAT, content: sampleContent(), rosters: sampleRosters() };
}
