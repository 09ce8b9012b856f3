import { IsographEnvironmentProvider } from 'isograph-migrate/runtime';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { Provider } from 'react-redux';
import { BrowserRouter } from 'react-router';
import { App } from './App';
import { environment } from './migration/environment';
import { MigrationPanel } from './migration/MigrationPanel';
import { StrategyProvider } from './migration/strategy';
import { store } from './store';
import './styles.css';

createRoot(document.getElementById('root')!).render(
  <StrictMode>
    <Provider store={store}>
      <IsographEnvironmentProvider environment={environment}>
        <StrategyProvider>
          <BrowserRouter>
            <App />
          </BrowserRouter>
          <MigrationPanel />
        </StrategyProvider>
      </IsographEnvironmentProvider>
    </Provider>
  </StrictMode>,
);
