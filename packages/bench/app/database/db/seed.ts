import Post from '../app/models/post.ts';
import { posts } from '../lib/data.js';

await Post.all().insertAll(posts);
