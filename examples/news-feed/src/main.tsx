import { IsographEnvironmentProvider } from 'isograph-migrate/runtime';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { App } from './App';
import { environment } from './environment';
import './styles.css';

createRoot(document.getElementById('root')!).render(
  <StrictMode>
    <IsographEnvironmentProvider environment={environment}>
      <App />
    </IsographEnvironmentProvider>
  </StrictMode>,
);
