import react from '@vitejs/plugin-react';
import isograph from 'isograph-migrate/vite';
import { defineConfig } from 'vite';
import { api } from './server';

export default defineConfig({ plugins: [isograph(), react(), api()] });
