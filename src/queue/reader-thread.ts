import { warmUpReading } from '../tasks/warm-up.js';
import { answerCalls } from './inside-thread.js';
import { buffersOf } from './parcel.js';
import { read } from './read.js';

warmUpReading();
answerCalls(read, ({ parcel }) => buffersOf(parcel));
